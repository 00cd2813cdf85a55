// Gives Commander the flags that the engine and the suites describe as data.
import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import type { Flag, Flags } from '../engine/flags.js';
import { causeOf } from '../src/core/errors.js';

/** Lets Commander name the flag in front of what its parser has to say. */
function described<T extends Argument | Option>(target: T, flag: Flag): T {
  if (flag.initial !== undefined) target.default(flag.initial);
  if (flag.parse)
    target.argParser((text, previous: unknown) => {
      try {
        return flag.parse?.(text, previous);
      } catch (error) {
        throw new InvalidArgumentError(causeOf(error));
      }
    });
  return target;
}

export function addFlags(command: Command, flags: Flags): Command {
  for (const [key, flag] of Object.entries(flags)) {
    const { usage, help, group, conflicts = [] } = flag;
    if (!usage.startsWith('-')) {
      command.addArgument(described(new Argument(usage, help), flag));
      continue;
    }
    const option = described(new Option(usage, help), flag).conflicts(conflicts);
    if (option.attributeName() !== key) throw new Error(`the key of ${usage} has to be ${option.attributeName()}`);
    command.addOption(group === undefined ? option : option.helpGroup(group));
  }
  return command;
}

/** The arguments and the flags of a command that is running, by their names. */
export function valuesOf(command: Command): Record<string, unknown> {
  const given = command.registeredArguments.map((each, index): [string, unknown] => [
    each.name(),
    command.processedArgs[index],
  ]);
  return { ...command.opts(), ...Object.fromEntries(given) };
}
