import { catalogueOf } from '../../../core/requirements.js';
import { HEADER } from './header.js';
import { MESSAGES } from './messages.js';
import { SEGMENTATION } from './segmentation.js';

const ENTRIES = { ...HEADER, ...MESSAGES, ...SEGMENTATION };

export type RequirementId = keyof typeof ENTRIES;

/** An id without the name of the suite. */
export type RequirementName = RequirementId extends `mil47001.${infer Rest}` ? Rest : never;

export const REQUIREMENTS = catalogueOf(ENTRIES, ['MIL-STD-2045-47001B']);

export const ROLES = ['receiver', 'originator', 'codec'] as const;
export type Role = (typeof ROLES)[number];
