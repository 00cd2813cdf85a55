// The least and the most that each delay statistic of one trial interval can be (RFC 9946 §8.2).
//
// A receiver stamps a Load PDU at an unknown time, but after the Status PDU before it and before the one that counts
// it. That gives every delay a range which no stall can break, so that one Status PDU outside it is a fault. The ranges
// are as wide as a trial interval; they tell most where the delay changes by more than that.
import { type Micros, MILLISECOND } from '../../../core/units.js';
import { NO_DELAY } from '../protocol.js';
import type { SeenStatus } from './seen.js';
import type { Allowed } from './sequence-count.js';
import type { WaitingLoads } from './waiting-loads.js';

/** Milliseconds: both ends of a difference may have been rounded. */
const ROUNDING = 2;
/** By how much the clocks of the observer and the receiver may drift apart. */
const DRIFT = 500e-6;

export type DelayField =
  'clockDeltaMin' | 'delayVarMin' | 'delayVarMax' | 'delayVarSum' | 'delayVarCnt' | 'rttMinimum' | 'rttVarSample';

export interface Bounds {
  /** A field is absent if it need have no value. */
  fields: Partial<Record<DelayField, Allowed>>;
  /** No Load PDU can have come near either minimum. */
  minimaStay: boolean;
}

function unset(): Allowed {
  return { least: Infinity, most: Infinity };
}

export class DelayBounds {
  /** In milliseconds, with the observer's clock in place of the receiver's. */
  private readonly leastDelta = unset();
  private readonly leastRtt = unset();
  private highest = 0;
  private latestEcho = 0;
  private start: Micros | undefined;
  private previous: Micros | undefined;
  /** Receivers differ in which echoes they sample if those come out of order. */
  private echoesDisordered = false;

  /** @param exact is true if the observer sees each arrival at its very time. */
  constructor(private readonly exact: boolean) {}

  /** @param offset is the receiver's clock less the observer's, in milliseconds. */
  next(status: SeenStatus, loads: WaitingLoads, received: number, offset: Allowed): Bounds {
    const { leastDelta, leastRtt, exact } = this;
    const margin = ROUNDING + (DRIFT * (status.time - (this.start ??= status.time))) / MILLISECOND;
    const earliest = this.previous ?? status.time - Math.max(status.pdu.tiDeltaTime, status.time - loads.time(0));
    this.previous = status.sent - offset.most * MILLISECOND;
    const [min, max] = [unset(), { least: -Infinity, most: -Infinity }];
    const [sum, count] = [0, 0].map(() => ({ least: 0, most: 0 })) as [Allowed, Allowed];
    let leastCertain = Infinity;
    let sample: Allowed | undefined;
    let minimaStay = received > 0;

    for (let index = 0; index < received; index++) {
      const seen = loads.time(index);
      const [from, to] = exact ? [seen, seen] : [Math.min(earliest, seen), status.time];
      const since = (time: Micros): Allowed => ({
        least: (from - time) / MILLISECOND,
        most: (to - time) / MILLISECOND,
      });
      // Receivers differ in whether the first Load PDU, and a late or repeated one, give a sample.
      const inOrder = loads.lpduSeqNo(index) > this.highest;
      const certain = inOrder && this.highest > 0;
      if (inOrder) this.highest = loads.lpduSeqNo(index);

      const delta = since(loads.sent(index));
      minimaStay &&= delta.least > leastDelta.most + margin;
      const { least, most } = lower(leastDelta, delta, inOrder);
      min.least = Math.min(min.least, least);
      max.most = Math.max(max.most, most);
      sum.most += most + margin;
      count.most++;
      if (certain) {
        leastCertain = Math.min(leastCertain, least);
        min.most = Math.min(min.most, most);
        max.least = Math.max(max.least, least);
        sum.least += least - margin;
        count.least++;
      }

      const echo = loads.echo(index);
      if (echo === this.latestEcho) continue;
      this.echoesDisordered ||= echo < this.latestEcho || !inOrder;
      this.latestEcho = Math.max(echo, this.latestEcho);
      const rtt = since(echo + loads.rttRespDelay(index) * MILLISECOND);
      minimaStay &&= rtt.least > leastRtt.most + margin;
      sample = lower(leastRtt, rtt, true);
    }

    // Its own count shows that the receiver took no other sample.
    if (status.pdu.delayVarCnt === count.least) min.least = leastCertain;

    const widened = ({ least, most }: Allowed, by: Allowed = { least: 0, most: 0 }): Allowed => ({
      least: least + by.least - margin,
      most: most + by.most + margin,
    });
    const fields: Bounds['fields'] = {};
    if (Math.abs(leastDelta.least + offset.least) < 2 ** 30) {
      fields.clockDeltaMin = widened(leastDelta, offset);
      fields.delayVarCnt = count;
      if (count.least > 0) Object.assign(fields, { delayVarMin: widened(min), delayVarMax: widened(max) });
      if (sum.most < NO_DELAY) fields.delayVarSum = sum;
    }
    // What a receiver makes of a round trip that comes out negative is its own affair.
    if (this.echoesDisordered || leastRtt.most + offset.least < -margin) return { fields, minimaStay: false };
    if (leastRtt.most < Infinity) fields.rttMinimum = widened(leastRtt, offset);
    if (sample) fields.rttVarSample = widened(sample);
    return { fields, minimaStay };
  }
}

/** Lowers a running minimum by a value that it may, or is `certain` to, take in. Returns how far above it that is. */
function lower(minimum: Allowed, value: Allowed, certain: boolean): Allowed {
  const above = {
    least: Math.max(0, value.least - minimum.most),
    most: Math.max(0, value.most - minimum.least),
  };
  minimum.least = Math.min(minimum.least, value.least);
  if (certain) minimum.most = Math.min(minimum.most, value.most);
  return above;
}
