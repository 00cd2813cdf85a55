// Given steps: what becomes of the PDUs of a transfer on their way, and what the receiver does out of turn.
import { parseSegmentList } from '../../simulators/mil47001/scripted-transfer.js';
import { withData } from '../../simulators/mil47001/rewriting.js';
import { DROP } from '../../simulators/network/intercept.js';
import type { Datagram } from '../../src/core/datagram.js';
import { SECOND } from '../../src/core/units.js';
import { encodeSegment, isAck, isData, type Segment } from '../../src/suites/mil47001/segments.js';
import { step, type StationFixture } from './fixture.js';
import { onSegmentsFrom, sentBy } from './transfer-watch.js';

function lose(fixture: StationFixture, sender: 'originator' | 'receiver', doomed: (pdu: Segment) => boolean): void {
  onSegmentsFrom(fixture, sender, (segment) => {
    if (!doomed(segment)) return undefined;
    fixture.lost.push(segment);
    return 'drop';
  });
}

step('the link loses segments {string} once', (fixture, list: string) => {
  const doomed = parseSegmentList(list).map(({ number }) => number);
  lose(fixture, 'originator', (segment) => {
    const index = isData(segment) ? doomed.indexOf(segment.number ?? 0) : -1;
    return index >= 0 && doomed.splice(index, 1).length > 0;
  });
});

step('the link loses the last {int} segment(s) once', (fixture, count: number) => {
  const lost = new Set<number>();
  lose(fixture, 'originator', (segment) => {
    const { number = 0, last = 0 } = segment;
    return isData(segment) && number > last - count && !lost.has(number) && lost.add(number).size > 0;
  });
});

step('the link loses every acknowledgment', (fixture) =>
  fixture.arrange(({ testbed }) => testbed[fixture.world.role === 'originator' ? 'outbound' : 'inbound'].addRule(DROP)),
);

step('the link loses the Complete Acknowledgment until the originator asks', (fixture) => {
  let before: number | undefined;
  const requests = (): number => sentBy(fixture.peer, 'ack-request').length;
  lose(fixture, 'receiver', ({ type }) => type === 'complete-ack' && requests() === (before ??= requests()));
});

step('the link loses the acknowledgments until the originator asks for the last time', (fixture) => {
  const requests = fixture.driver.declared('ackRequests');
  lose(fixture, 'receiver', (pdu) => isAck(pdu) && sentBy(fixture.peer, 'ack-request').length < requests);
});

step('each Partial Acknowledgment comes twice, and once more after the next', (fixture) => {
  let stale: Datagram | undefined;
  onSegmentsFrom(fixture, 'receiver', ({ type }, datagram, forward) => {
    if (type !== 'partial-ack') return undefined;
    for (const each of [datagram, datagram, stale]) if (each) forward(each);
    stale = datagram;
    return 'drop';
  });
});

step(
  "a segment of the receiver's own, with the same serial number, comes before the first acknowledgment",
  (fixture) => {
    let sent = false;
    onSegmentsFrom(fixture, 'receiver', (ack, datagram, forward) => {
      const own = { type: 'unacknowledged-data' as const, number: 1, last: 1, pollFinal: 0, data: Buffer.alloc(1) };
      if (!sent) forward(withData(datagram, encodeSegment({ ...ack, ...own, headerLength: undefined })));
      sent = true;
      return undefined;
    });
  },
);

step('the receiver says with a Partial Acknowledgment that it has all segments', (fixture) =>
  onSegmentsFrom(fixture, 'receiver', ({ type }) => {
    if (type !== 'complete-ack') return undefined;
    return { type: 'partial-ack', number: (sentBy(fixture.peer).find(isData)?.last ?? 0) + 1, bitMap: '0' };
  }),
);

step('the receiver aborts the transfer at its first segment', (fixture) => {
  let aborted = false;
  onSegmentsFrom(fixture, 'originator', ({ type, serial, sourcePort, destinationPort }, { source }) => {
    if (type === 'data' && !aborted) {
      const ports = { sourcePort: destinationPort, destinationPort: sourcePort };
      fixture.peer.station.transport.transmit(source.address, {
        type: 'abort-request',
        pollFinal: 1,
        serial,
        ...ports,
      });
      aborted = true;
    }
    return 'drop';
  });
});

step('an Abort Request without the poll bit overtakes the first acknowledgment', (fixture) => {
  let aborted = false;
  onSegmentsFrom(fixture, 'receiver', (ack, datagram, forward) => {
    if (aborted) return 'drop';
    const { host } = fixture.peer.testbed;
    aborted = true;
    forward(
      withData(datagram, encodeSegment({ ...ack, type: 'abort-request', headerLength: undefined, pollFinal: 0 })),
    );
    host.timer(() => forward(datagram)).at(host.now() + SECOND / 2);
    return 'drop';
  });
});
