import type { Host } from '../../../src/core/host.js';
import { faultsOf, inspect } from '../../../src/suites/mil47001/inspection.js';
import { HEADER } from '../../../src/suites/mil47001/requirements/header.js';
import type { RequirementId, Role } from '../../../src/suites/mil47001/requirements/index.js';
import { intercept } from '../../network/intercept.js';
import type { Dispatch } from '../originator.js';
import { Rewriter } from '../rewriting.js';
import { STATION_DEFAULTS } from '../settings.js';
import { Station, type StationChoices } from '../station.js';
import type { Defect } from './defect.js';
import { MESSAGE_DEFECTS } from './messages.js';
import { SEGMENTATION_DEFECTS } from './segmentation.js';

/** For each rule of the header, a codec that does not apply it. */
const CODEC_DEFECTS: Defect[] = Object.entries(HEADER)
  .filter(([, { check, role }]) => check === 'judge' && role === 'both')
  .map(([id]) => ({
    name: `overlooks-${id.split('.').slice(1).join('-')}`,
    breaks: id as RequirementId,
    roles: ['codec'],
  }));

export const DEFECTS: readonly Defect[] = [...CODEC_DEFECTS, ...MESSAGE_DEFECTS, ...SEGMENTATION_DEFECTS];

export function defectFor(name: string | undefined, role: Role): Defect | undefined {
  return DEFECTS.find((each) => each.name === name && each.roles.includes(role));
}

/** The reference codec's answer to a PDU. Some faults break two rules, and a defect then overlooks both. */
export function codecAccepts(data: Buffer, defect?: Defect): boolean {
  const faults = faultsOf(inspect(data));
  return faults.length === 0 || faults.some(({ id }) => id === defect?.breaks);
}

/** The reference station, with a defect if one is given. `dispatch` overrides how it is told to send. */
export function startStation(
  host: Host,
  choices: StationChoices,
  defect?: Defect,
): { station: Station; dispatch: Dispatch } {
  const damage =
    defect?.seed?.(new Rewriter(choices.segmentationPort ?? STATION_DEFAULTS.segmentationPort), host) ?? {};
  return {
    station: new Station(intercept(host, damage), { ...choices, ...damage.settings }, damage.parts),
    dispatch: damage.dispatch ?? {},
  };
}
