import { catalogueOf } from '../../../core/requirements.js';
import type { ADDED_EXCHANGE_RULES } from '../counterparts.js';
import { HEADER_REQUIREMENTS } from '../header-rules.js';
import { INSPECTION_REQUIREMENTS } from '../inspection.js';
import { ACK_REQUIREMENTS } from '../judge/ack-checks.js';
import { JUDGE_REQUIREMENTS } from '../judge/segment-judge.js';
import { LENGTH_REQUIREMENTS } from '../judge/length-checks.js';
import { RESPONSE_REQUIREMENTS } from '../judge/response-checks.js';
import { RETRANSMISSION_REQUIREMENTS } from '../judge/retransmission-checks.js';
import { TRANSFER_REQUIREMENTS } from '../judge/transfer.js';
import type { LATER_RULES } from '../later-rules.js';
import { SEGMENT_REQUIREMENTS } from '../segment-rules.js';
import { HEADER } from './header.js';
import { LATER_EXCHANGES } from './later-exchanges.js';
import { DOCUMENT_C, DOCUMENT_D, LATER_REVISIONS } from './later-revisions.js';
import { MESSAGES } from './messages.js';
import { SEGMENTATION } from './segmentation.js';
import { SEGMENTATION_D1 } from './segmentation-d1.js';

const ENTRIES = {
  ...HEADER_REQUIREMENTS,
  ...INSPECTION_REQUIREMENTS,
  ...JUDGE_REQUIREMENTS,
  ...RESPONSE_REQUIREMENTS,
  ...RETRANSMISSION_REQUIREMENTS,
  ...TRANSFER_REQUIREMENTS,
  ...LENGTH_REQUIREMENTS,
  ...ACK_REQUIREMENTS,
  ...SEGMENT_REQUIREMENTS,
  ...HEADER,
  ...MESSAGES,
  ...SEGMENTATION,
  ...SEGMENTATION_D1,
};

declare module '../../../core/requirements.js' {
  interface RequirementIds {
    mil47001: keyof typeof ENTRIES;
    /** As they would be if revision B had them. */
    laterRevisions: `mil47001.${keyof typeof LATER_RULES}`;
    laterExchanges: `mil47001.${keyof typeof ADDED_EXCHANGE_RULES}`;
  }
}

export const REQUIREMENTS = catalogueOf({ ...ENTRIES, ...LATER_REVISIONS, ...LATER_EXCHANGES }, [
  'MIL-STD-2045-47001B',
  DOCUMENT_C,
  DOCUMENT_D,
]);

/** Those whose Then steps are about a station, and those whose Then steps are about a file. */
export const OF_STATIONS = REQUIREMENTS.filter(({ id }) => id in ENTRIES);
export const OF_LATER_REVISIONS = REQUIREMENTS.filter(({ id }) => id in LATER_REVISIONS);
