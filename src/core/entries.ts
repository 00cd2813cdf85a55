// The way to write an entry of a catalogue: must('8.2', 'both').timed().byJudge('statement', { then: 'phrase' }).
import type { Entry, Level, Phrase } from './requirements.js';

/** An entry that still lacks its statement and the way in which it is checked. */
export class EntryBuilder {
  constructor(private readonly entry: Omit<Entry, 'statement' | 'check'>) {}

  in(document: string): EntryBuilder {
    return new EntryBuilder({ ...this.entry, document });
  }

  /** See `Requirement.timed`. */
  timed(): EntryBuilder {
    return new EntryBuilder({ ...this.entry, timed: true });
  }

  /** See `Requirement.onlyWarns`. */
  onlyWarns(reason: string): EntryBuilder {
    return new EntryBuilder({ ...this.entry, onlyWarns: reason });
  }

  /** See `Requirement.partOf`. */
  partOf(id: string): EntryBuilder {
    return new EntryBuilder({ ...this.entry, partOf: id });
  }

  byJudge(statement: string, ...phrases: Phrase[]): Entry {
    return { ...this.entry, statement, check: 'judge', phrases };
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

type Start = (section: string, role: string, place?: number) => EntryBuilder;

/** The functions that start an entry of `document`, one for each level. For `place`, see `Entry`. */
export function entriesOf(document: string): Record<Level, Start> {
  const at =
    (level: Level): Start =>
    (section, role, place) =>
      new EntryBuilder({ document, section, level, role, place });
  return { must: at('must'), should: at('should'), may: at('may') };
}

export const OPERATOR = 'It binds the person who runs tests, and no packet shows it.';
export const PERMISSION = 'A permission: the checks accept both choices.';
export const DISPLAY = 'What a program displays or logs does not cross the wire.';
export const INTERNAL = 'It concerns the inside of an implementation.';
