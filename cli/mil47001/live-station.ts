// What `serve mil47001` and `connect mil47001` share.
import { type Endpoint, parseEndpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import { resolved } from '../../src/live/udp-socket.js';
import { APPLICATION_PORT } from '../../src/suites/mil47001/codes.js';
import type { StationRole } from '../../src/suites/mil47001/judge/context.js';
import type { Defect } from '../../simulators/mil47001/defects/defect.js';
import { DEFECTS } from '../../simulators/mil47001/defects/index.js';
import type { PortFlags } from '../flags.js';
import { chosenDefect } from '../defects.js';
import type { PeerProcessFlags } from '../peer-process.js';

export interface LiveFlags extends PeerProcessFlags, PortFlags {
  segmentationPort: number;
  urn: number;
}

export async function endpointOf(text: string, { port, segmentationPort }: LiveFlags): Promise<Endpoint> {
  const given = await resolved(parseEndpoint(text, APPLICATION_PORT));
  const endpoint = { address: given.address, port: port?.mil47001?.at(-1) ?? given.port };
  if ([0, segmentationPort].includes(endpoint.port))
    throw new CannotJudge('both stations have to know the port, and it cannot be that of the segmentation layer.');
  return endpoint;
}

export function liveDefect(flags: LiveFlags, role: StationRole): Defect | undefined {
  return chosenDefect(flags.defect, DEFECTS, role);
}
