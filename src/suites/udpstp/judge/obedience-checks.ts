// Whether a client sends what the server's srStruct says (RFC 9946 §8.1).
import { entriesOf } from '../../../core/entries.js';
import type { Tally } from '../../../core/scoreboard.js';
import { Streak } from '../../../core/streak.js';
import { ownHeaderOctets, TRANSLATION_OCTETS } from '../../../core/translation.js';
import { formatRate } from '../../../core/units.js';
import { LOAD_HEADER_SIZE, type SendingRate } from '../pdus.js';
import { TESTING } from '../protocol.js';
import { ASSUMED_HEADERS, bitRateOf, isRandomSize, largestOf, streamsOf } from '../sending-rate.js';
import type { SeenLoad, SeenStatus } from './seen.js';
import { type Session, TRANSLATED } from './session.js';
import { isSharp, middle, type Train } from './train.js';

const { must } = entriesOf('RFC 9946');

export const OBEDIENCE_REQUIREMENTS = {
  'udpstp.load.follows-sending-rate': must('8.1', 'client', 2)
    .timed()
    .byJudge('Upstream, the client sends at the rate of the latest srStruct from the server (also §7.1 and §7.3).', {
      then: 'the client sends the rates and sizes of srStruct',
      also: ['udpstp.load.follows-sizes'],
    }),
  'udpstp.load.follows-sizes': must('8.1', 'client', 3).byJudge(
    'Upstream, Load PDUs have the sizes of the latest srStruct from the server.',
  ),
};

const RATE = 'udpstp.load.follows-sending-rate';

export class ObedienceChecks {
  private readonly sizesTally: Tally;
  private readonly extraHeaders: number;
  /** The srStruct in force and the one before it, which a burst under way may still follow. Unknown ones are absent. */
  private orders: (SendingRate | undefined)[];
  private sizes: number[] | undefined;
  private readonly tooFast = new Streak(5);
  private readonly tooSlow = new Streak(20);

  constructor(private readonly session: Session) {
    this.sizesTally = session.client.tally('udpstp.load.follows-sizes');
    this.extraHeaders = ownHeaderOctets(session.client.address) - ASSUMED_HEADERS;
    this.orders = [session.parameters?.srStruct];
  }

  /** The first Load PDU with a new spduTime. */
  begin(load: SeenLoad, status: SeenStatus | undefined): void {
    const order = load.echo === 0 ? this.session.parameters?.srStruct : status?.pdu.srStruct;
    // With STOP2 a client may keep the rate that it had.
    this.orders = [status && status.pdu.testAction !== TESTING ? undefined : order, this.orders[0]];
    const known = this.orders.flatMap((each) => each ?? []);
    this.sizes = known.length < 2 ? undefined : known.flatMap(streamsOf).map(({ size }) => size);
  }

  observe({ length, frame }: SeenLoad): void {
    const { sizes, extraHeaders } = this;
    if (!sizes || sizes.length === 0) return;
    for (const size of sizes) {
      // Over IPv6 the RFC can be read to mean the size as it stands, or less the longer header.
      const fits = isRandomSize(size)
        ? length <= largestOf(size)
        : length === size || length === Math.max(size - extraHeaders, LOAD_HEADER_SIZE);
      if (!fits) continue;
      this.sizesTally.held++;
      return;
    }
    // Nothing shows that a client which is seen on IPv4 does not itself speak IPv6.
    if (
      !this.session.near('client') &&
      extraHeaders === 0 &&
      sizes.some((size) => length === Math.max(size - TRANSLATION_OCTETS, LOAD_HEADER_SIZE))
    ) {
      this.sizesTally.doubt ??= TRANSLATED;
      return;
    }
    const asked = [...new Set(sizes.map(largestOf))].join(' or ');
    this.session.client.fail(
      'udpstp.load.follows-sizes',
      frame,
      `the payload has ${length} octets; srStruct asks for ${asked}`,
    );
  }

  end({ rate, last }: Train): void {
    const { session } = this;
    const [order] = this.orders;
    if (!rate || !order || last.pdu.testAction !== TESTING) return;
    const asked = bitRateOf(order);
    if (asked.high === 0) return;
    const packets = streamsOf(order).reduce((sum, { interval, count }) => sum + (count * 1e6) / interval, 0);
    const fast = rate.low > (asked.high + packets * this.extraHeaders * 8) * 1.15;
    const slow = rate.high < asked.low * 0.75;
    const fault = `it sends about ${formatRate(middle(rate))}; srStruct asks for ${formatRate(middle(asked))}`;
    if (this.tooFast.reaches(fast)) session.client.fail(RATE, last.frame, fault);
    if (this.tooSlow.reaches(slow)) {
      if (session.near('client') && isSharp(rate)) session.client.fail(RATE, last.frame, fault);
      else
        session.client.doubt(RATE, `at frame ${last.frame} ${fault}, but its processor or interface may be the limit`);
    }
    if (!fast && !slow && isSharp(rate)) session.client.pass(RATE);
    else session.client.passOver(RATE, 'the sending rate could not be measured closely enough');
  }
}
