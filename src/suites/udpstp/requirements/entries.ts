import type { Entry, Level } from '../../../core/requirements.js';

type Bound = 'client' | 'server' | 'both' | 'operator' | 'IETF';

/** An entry of RFC 9946 that still lacks its statement and the way in which it is checked. */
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

function at(level: Level): (section: string, role: Bound) => Draft {
  return (section, role) => new Draft({ document: 'RFC 9946', section, level, role });
}

export const must = at('must');
export const should = at('should');
export const may = at('may');

export const OPERATOR = 'It binds the person who runs tests, and no packet shows it.';
export const PERMISSION = 'A permission: the checks accept both choices.';
export const DISPLAY = 'What a program displays or logs does not cross the wire.';
export const INTERNAL = 'It concerns the inside of an implementation.';
