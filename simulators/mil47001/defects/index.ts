import type { Host } from '../../../src/core/host.js';
import { HEADER_REQUIREMENTS } from '../../../src/suites/mil47001/header-rules.js';
import { faultsOf, inspect, INSPECTION_REQUIREMENTS } from '../../../src/suites/mil47001/inspection.js';
import { HEADER } from '../../../src/suites/mil47001/requirements/header.js';
import { LATER_REVISIONS } from '../../../src/suites/mil47001/requirements/later-revisions.js';
import { intercept } from '../../network/intercept.js';
import type { Dispatch } from '../originator.js';
import { Rewriter } from '../rewriting.js';
import { STATION_DEFAULTS } from '../settings.js';
import { Station, type StationChoices } from '../station.js';
import type { Defect } from './defect.js';
import { MESSAGE_DEFECTS } from './messages.js';
import { SEGMENTATION_DEFECTS } from './segmentation.js';

const UNKNOWN_VERSION = 'mil47001.header.version';

/** For each rule of the header, a codec that does not apply it. One that only warns gives a codec nothing to reject. */
const CODEC_DEFECTS: Defect[] = Object.entries({
  ...HEADER_REQUIREMENTS,
  ...INSPECTION_REQUIREMENTS,
  ...HEADER,
  ...LATER_REVISIONS,
})
  .filter(
    ([id, { check, role }]) =>
      (check === 'judge' || id === UNKNOWN_VERSION) && role === 'both' && !id.endsWith('file-name-and-size'),
  )
  .map(([id]) => ({
    name: `overlooks-${id.split('.').slice(1).join('-')}`,
    breaks: id,
    roles: ['codec'],
  }));

const SMALL_BUFFER: Defect = {
  name: 'small-header-buffer',
  breaks: 'mil47001.header.legal-accepted',
  roles: ['codec'],
};

export const DEFECTS: readonly Defect[] = [...CODEC_DEFECTS, SMALL_BUFFER, ...MESSAGE_DEFECTS, ...SEGMENTATION_DEFECTS];

/** The reference codec's answer to a PDU. Some faults break two rules, and a defect then overlooks both. */
export function codecAccepts(data: Buffer, defect?: Defect): boolean {
  const inspection = inspect(defect === SMALL_BUFFER ? data.subarray(0, 64) : data);
  if (inspection.outcomes.length === 0) return defect?.breaks === UNKNOWN_VERSION;
  const faults = faultsOf(inspection);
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
