// What `serve mil47001` and `connect mil47001` share.
import { type Endpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import { APPLICATION_PORT } from '../../src/suites/mil47001/codes.js';
import type { StationRole } from '../../src/suites/mil47001/judge/context.js';
import type { Defect } from '../../simulators/mil47001/defects/defect.js';
import { DEFECTS } from '../../simulators/mil47001/defects/index.js';
import { chosenDefect } from '../defects.js';
import { endpointFor, type PeerProcessFlags } from '../peer-process.js';

export interface LiveFlags extends PeerProcessFlags {
  segmentationPort: number;
  urn: number;
}

export async function endpointOf(text: string, flags: LiveFlags): Promise<Endpoint> {
  const endpoint = await endpointFor('mil47001', APPLICATION_PORT, text, flags);
  if ([0, flags.segmentationPort].includes(endpoint.port))
    throw new CannotJudge('both stations have to know the port, and it cannot be that of the segmentation layer.');
  return endpoint;
}

export function liveDefect(flags: LiveFlags, role: StationRole): Defect | undefined {
  return chosenDefect(flags.defect, DEFECTS, role);
}
