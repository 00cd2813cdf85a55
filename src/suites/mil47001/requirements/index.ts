import { catalogueOf } from '../../../core/requirements.js';
import { HEADER } from './header.js';
import { DOCUMENT_C, DOCUMENT_D, LATER_REVISIONS } from './later-revisions.js';
import { MESSAGES } from './messages.js';
import { SEGMENTATION } from './segmentation.js';

const ENTRIES = { ...HEADER, ...MESSAGES, ...SEGMENTATION };

export type RequirementId = keyof typeof ENTRIES;

/** An id without the name of the suite. */
export type RequirementName = Short<RequirementId>;
type Short<Id> = Id extends `mil47001.${infer Rest}` ? Rest : never;

export const REQUIREMENTS = catalogueOf({ ...ENTRIES, ...LATER_REVISIONS }, [
  'MIL-STD-2045-47001B',
  DOCUMENT_C,
  DOCUMENT_D,
]);

export const ROLES = ['receiver', 'originator', 'codec'] as const;
export type Role = (typeof ROLES)[number];
