import type { Host } from '../../../src/core/host.js';
import { intercept } from '../../network/intercept.js';
import type { Dispatch } from '../originator.js';
import { Rewriter } from '../rewriting.js';
import { STATION_DEFAULTS } from '../settings.js';
import { Station, type StationChoices } from '../station.js';
import { BASIC_DEFECTS } from './basic.js';
import { CODEC_DEFECTS } from './codec.js';
import type { Defect } from './defect.js';
import { LATER_DEFECTS } from './later.js';
import { MESSAGE_DEFECTS } from './messages.js';
import { SEGMENTATION_DEFECTS } from './segmentation.js';

export const DEFECTS: readonly Defect[] = [
  ...CODEC_DEFECTS,
  ...MESSAGE_DEFECTS,
  ...LATER_DEFECTS,
  ...SEGMENTATION_DEFECTS,
  ...BASIC_DEFECTS,
];

/** The reference station, with a defect if one is given. `dispatch` overrides how it is told to send. */
export function startStation(
  host: Host,
  choices: StationChoices,
  defect?: Defect,
): { station: Station; dispatch: Dispatch } {
  const damage =
    defect?.seed?.(new Rewriter(choices.segmentationPort ?? STATION_DEFAULTS.segmentationPort), host) ?? {};
  return {
    station: new Station(
      intercept(damage.host?.(host) ?? host, damage),
      { ...choices, ...damage.settings },
      damage.parts,
    ),
    dispatch: damage.dispatch ?? {},
  };
}
