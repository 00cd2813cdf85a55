// Cuts the Load PDUs of a connection into trains, and hands each to the checks of the sender's behaviour.
import { ownHeaderOctets } from '../../../core/translation.js';
import { formatRate, type Micros, MILLISECOND } from '../../../core/units.js';
import { JUMBO, type Role, TESTING } from '../protocol.js';
import { JUMBO_THRESHOLD, packetSizeLimit } from '../sending-rate.js';
import { EchoChecks } from './echo-checks.js';
import { ObedienceChecks } from './obedience-checks.js';
import type { RateChecks } from './rate-checks.js';
import type { SeenLoad, SeenStatus } from './seen.js';
import { type Session, TRANSLATED } from './session.js';
import { isSharp, middle, Train } from './train.js';
import { StatusHistory } from './status-history.js';

export class LoadStream {
  private readonly history = new StatusHistory();
  private readonly echoes: EchoChecks;
  private readonly obedience: ObedienceChecks | undefined;
  private readonly headers: number;
  private train: Train | undefined;
  private trainEnd: Micros = 0;
  /** When the sender first repeated its current spduTime, by its own clock. */
  private echoSince: Micros = 0;

  /** @param rates gives the checks of the server's decisions, once the test's parameters are known. */
  constructor(
    private readonly session: Session,
    private readonly sender: Role,
    private readonly rates: () => RateChecks | undefined,
  ) {
    this.echoes = new EchoChecks(session, sender, this.history);
    this.obedience = sender === 'client' ? new ObedienceChecks(session) : undefined;
    this.headers = ownHeaderOctets(session[sender].address);
  }

  /** Takes the Load PDUs in the order in which they were sent. Returns how long the sender has had no Status PDU. */
  observe(load: SeenLoad, skipped: number): Micros {
    const { train } = this;
    const sameEcho = train?.first.echo === load.echo;
    if (train && sameEcho && load.sent < this.trainEnd) train.add(load, skipped);
    else {
      if (train) this.end(train, load, skipped);
      const status = train && sameEcho ? train.status : this.history.sentAt(load.echo);
      this.train = new Train(load, status, train && sameEcho ? train.repeat + 1 : 0, this.headers);
      // As long as the Lost Status Backoff timeout of RFC 9097 §8.1.
      const { upperThresh = 90, trialInt = 50 } = this.session.parameters ?? {};
      this.trainEnd = load.sent + Math.max(upperThresh + 2 * trialInt, 10) * MILLISECOND;
      if (!sameEcho) {
        this.echoSince = load.sent;
        this.echoes.begin(load, status);
        this.obedience?.begin(load, status);
      }
    }
    this.obedience?.observe(load);
    return load.sent - this.echoSince;
  }

  observeStatus(status: SeenStatus): void {
    this.history.add(status);
    this.echoes.observeStatus(status, this.train?.last);
  }

  finish(): void {
    if (this.train) this.echoes.end(this.train);
    this.echoes.finish(this.train?.last);
  }

  private end(train: Train, next: SeenLoad, skipped: number): void {
    train.close(next, skipped);
    this.echoes.end(train);
    this.obedience?.end(train);
    if (this.sender === 'client' || train.last.pdu.testAction !== TESTING) return;
    this.checkJumbo(train);
    const rates = this.rates();
    const { status, repeat, rate, first } = train;
    if (status && !status.flaw && repeat === 0) rates?.decide(status, rate, first.frame);
    else if (first.echo !== 0) rates?.interrupt();
    if (status) rates?.observeSilence(train, this.history.lastUsable === status || first.pdu.rxStopped !== 0);
  }

  private checkJumbo({ largest, rate }: Train): void {
    const id = 'udpstp.load.packet-size-limit';
    const { setup, server } = this.session;
    const size = largest.length + this.headers;
    if (!setup || !rate || !(setup.modifierBitmap & JUMBO) || size <= 1250 || size > 9000) return;
    const limit = packetSizeLimit(setup.modifierBitmap, 0);
    if (size <= limit || rate.low > JUMBO_THRESHOLD) server.pass(id);
    else if (this.session.mayHaveGrown('server', size - limit)) server.doubt(id, TRANSLATED);
    // A sender that cannot keep up with its row is slower than the rate that allowed its packets.
    else if (rate.high < JUMBO_THRESHOLD / 4 && isSharp(rate)) {
      server.fail(
        id,
        largest.frame,
        `the IP packet has ${size} octets at about ${formatRate(middle(rate))}; the limit is ${limit}`,
      );
    } else server.passOver(id, 'the rate is too near to 1 Gbit/s to tell whether jumbo packets are allowed');
  }
}
