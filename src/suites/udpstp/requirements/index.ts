import { catalogueOf } from '../../../core/requirements.js';
import { CONTROL } from './control.js';
import { DATA } from './data.js';
import { GENERAL } from './general.js';

const ENTRIES = { ...GENERAL, ...CONTROL, ...DATA };

export type RequirementId = keyof typeof ENTRIES;

export const REQUIREMENTS = catalogueOf(ENTRIES, ['RFC 9946', 'RFC 9097']);
