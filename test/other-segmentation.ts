// An originator and a receiver of Appendix C that share only the codec with the reference station, and can be set to
// behave in the other ways that the standard allows.
import { decodeSegment, encodeSegment } from 'wireproof/mil47001';

export const SECOND = 1_000_000;
export const TIMERS = { ackTimeout: 2 * SECOND, ackRequests: 3, accumulationTimeout: 3 * SECOND };

/**
 * `poll` is 'round', 'each', 'request' (an Acknowledgment Request at once) or 'never'. `window` is the most segments in
 * a round, and `span` how far it goes beyond the first that is missing. `wrap` makes the PDU of a file, and
 * `sends` may change each PDU, or withhold it.
 */
export function originator({
  poll = 'round',
  window = Infinity,
  span = Infinity,
  size = 496,
  gap = 100,
  wrap = (body) => Buffer.concat([Buffer.alloc(29, 0xff), body]),
  udpPort = 1624,
  eager = false,
  sends = (pdu) => pdu,
} = {}) {
  return (host, { to, body, wishes }) => {
    const data = wrap(body);
    const type = wishes.has('noSegmentAck') ? 'unacknowledged-data' : 'data';
    const sockets = Object.fromEntries([1581, 1624].map((port) => [port, host.bind(port, receive)]));
    if (data.length <= 496) return sockets[1581].send(to, data);
    const last = Math.ceil(data.length / size);
    const all = Array.from({ length: last }, (_, index) => index + 1);
    let [queue, highest, tries, over, asked] = [type === 'data' ? next(all) : all, 0, 0, false, false];
    const timer = host.timer(act);
    timer.at(host.now());

    function next(missing) {
      return missing.filter((number) => number < missing[0] + span).slice(0, window);
    }
    function send(fields) {
      const pdu = sends({ sourcePort: 1581, destinationPort: 1581, serial: 0, pollFinal: 0, ...fields });
      if (pdu) sockets[udpPort].send({ ...to, port: 1624 }, encodeSegment(pdu));
    }
    function act() {
      const number = queue.shift();
      if (number) {
        const pollFinal = Number(type === 'data' && (poll === 'each' || (poll === 'round' && queue.length === 0)));
        highest = Math.max(highest, number);
        send({ type, pollFinal, number, last, data: data.subarray((number - 1) * size, number * size) });
        asked = poll !== 'request';
        if (queue.length > 0 || type === 'data')
          timer.at(host.now() + (queue.length > 0 || !asked ? gap : TIMERS.ackTimeout));
      } else if (!asked || tries++ < TIMERS.ackRequests) {
        send({ type: 'ack-request', number: highest });
        asked = true;
        timer.at(host.now() + TIMERS.ackTimeout);
      } else {
        over = true;
        send({ type: 'abort-request' });
      }
    }
    function receive(datagram) {
      const pdu = decodeSegment(datagram.data);
      if (pdu.type === 'abort-request') send({ type: 'abort-confirm', serial: pdu.serial, pollFinal: pdu.pollFinal });
      if (over || pdu.serial !== 0 || pdu.data) return;
      const missing = all.filter((number) => number >= pdu.number && pdu.bitMap?.[number - pdu.number] !== '1');
      over = pdu.type !== 'partial-ack' || missing.length === 0;
      if (over) timer.cancel();
      else if (queue.length === 0 || eager) {
        [queue, tries] = [next(missing), 0];
        timer.at(host.now() + gap);
      }
    }
  };
}

export function receiver({
  complete = 'complete-ack',
  acksEach = false,
  toSender = false,
  periodic = false,
  deafAfterAbort = false,
  abortsUnknown = false,
  delay = 0,
  answersRequests = true,
  remembers = true,
} = {}) {
  return (host) => {
    const transfers = new Map();
    const socket = host.bind(1624, ({ data, source }) => {
      const pdu = decodeSegment(data);
      if (typeof pdu === 'string') return;
      const { type, serial, pollFinal, number, last } = pdu;
      const key = `${source.address} ${serial}`;
      const reply = (fields) => {
        const ports = { sourcePort: pdu.destinationPort, destinationPort: pdu.sourcePort };
        const octets = encodeSegment({ ...ports, serial, pollFinal, ...fields });
        host.timer(() => socket.send(toSender ? source : { ...source, port: 1624 }, octets)).at(host.now() + delay);
      };
      const known = transfers.get(key);
      if (type === 'abort-request') {
        known?.timer?.cancel();
        transfers.set(key, deafAfterAbort ? { deaf: true } : undefined);
        reply({ type: 'abort-confirm' });
      } else if (known?.deaf) return;
      else if (type === 'ack-request') {
        if (answersRequests) reply(!known && abortsUnknown ? { type: 'abort-request' } : statusOf(known));
      } else if (type.endsWith('data') && number >= 1 && number <= last) {
        const transfer = known ?? { last, pieces: new Set() };
        transfers.set(key, transfer);
        const whole = transfer.pieces.add(number).size === last;
        transfer.timer ??= host.timer(() => {
          reply({ ...statusOf(transfer), pollFinal: 0 });
          if (periodic) transfer.timer.at(host.now() + periodic);
        });
        if (whole) transfer.timer.cancel();
        else transfer.timer.at(host.now() + (periodic || TIMERS.accumulationTimeout));
        if (pollFinal || acksEach || whole) reply(statusOf(transfer));
        if (whole && !remembers) transfers.delete(key);
      }
    });

    function statusOf({ last, pieces } = { last: 1, pieces: new Set() }) {
      const bits = Array.from({ length: last }, (_, index) => Number(pieces.has(index + 1))).join('');
      const start = `${bits}0`.indexOf('0');
      const bitMap = bits.slice(start).replace(/0+$/, '') || '0';
      return { type: start === last ? complete : 'partial-ack', number: start + 1, bitMap };
    }
  };
}
