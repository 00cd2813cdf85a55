import type { Outlet } from '../../simulators/mil47001/scripted-transfer.js';
import { isIPv6, isLoopback } from '../../src/core/datagram.js';
import { causeOf, NotApplicable } from '../../src/core/errors.js';
import type { StationFixture } from './fixture.js';

/** The next address after ours. On a real network that would be someone else's, so only loopback has one. */
export function otherAddress({ peer, realTime }: StationFixture): Outlet {
  const own = peer.station.transport.sockets.segmentation.local;
  if (isIPv6(own.address) || (realTime && !isLoopback(own.address)))
    throw new NotApplicable('wireproof has a second address only on IPv4 loopback');
  const [address = ''] = [1, 2]
    .map((more) => own.address.replace(/\d+$/, (octet) => String(((Number(octet) + more - 1) % 254) + 1)))
    .filter((each) => each !== peer.subject.address);
  const local = { ...own, address };
  try {
    return { local, send: peer.testbed.neighbour(local) };
  } catch (error) {
    throw new NotApplicable(`wireproof has no second address: ${causeOf(error)}`);
  }
}
