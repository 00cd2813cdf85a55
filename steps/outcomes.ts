// What a suite tells the runner of a subject, apart from verdicts.
import type { SubjectProcess } from '../src/live/subject-process.js';
import type { Crash } from '../src/report/report.js';

/** The scenario needs something that this subject or this set-up does not offer. */
export class NotApplicable extends Error {}

/** The scenario did not get as far as the behaviour that it is about. */
export class Undecided extends Error {}

/** What a rig learnt of the circumstances of a scenario. */
export interface Conclusion {
  /** What kept wireproof from observing truly. */
  disturbance?: string;
  crash?: Crash;
  /** The subject no longer answers, so that its silence proves nothing. */
  unresponsive?: boolean;
}

/** A subject that is ready for scenarios. */
export interface Engagement {
  /** The process that serves all scenarios, if wireproof started one. */
  shared?: SubjectProcess;
  /** `state` needs the ports that the scenarios use. During a run, a scenario that has had no answer has the last word. */
  sharesPorts?: boolean;
  /** How a subject that serves all scenarios is now. `gone`: its host says that nothing listens any more. */
  state(): Promise<'answers' | 'silent' | 'gone'>;
}
