// A short way to write the entries of a catalogue.
import type { Entry, Level } from './requirements.js';

/** An entry that still lacks its statement and the way in which it is checked. */
class Draft {
  constructor(private readonly entry: Omit<Entry, 'statement' | 'check'>) {}

  in(document: string): Draft {
    return new Draft({ ...this.entry, document });
  }

  /** See `Requirement.timed`. */
  timed(): Draft {
    return new Draft({ ...this.entry, timed: true });
  }

  byJudge(statement: string): Entry {
    return { ...this.entry, statement, check: 'judge' };
  }

  byScenario(statement: string): Entry {
    return { ...this.entry, statement, check: 'scenario' };
  }

  /** It shows on the wire, and so counts against the coverage figure. */
  lacksCheck(statement: string, reason: string): Entry {
    return { ...this.entry, statement, check: 'missing', reason };
  }

  unseen(statement: string, reason: string): Entry {
    return { ...this.entry, statement, check: 'none', reason };
  }
}

/** The functions that start an entry of `document`, one for each level. */
export function entriesOf(document: string): Record<Level, (section: string, role: string) => Draft> {
  const at = (level: Level) => (section: string, role: string) => new Draft({ document, section, level, role });
  return { must: at('must'), should: at('should'), may: at('may') };
}

export const OPERATOR = 'It binds the person who runs tests, and no packet shows it.';
export const PERMISSION = 'A permission: the checks accept both choices.';
export const DISPLAY = 'What a program displays or logs does not cross the wire.';
export const INTERNAL = 'It concerns the inside of an implementation.';
