// Cuts the Load PDUs of a connection into spells, and hands each to the checks of the sender's behaviour.
import { headerOctets } from '../../../core/datagram.js';
import { formatRate, type Micros, MILLISECOND } from '../../../core/units.js';
import { JUMBO, type Role, TESTING } from '../protocol.js';
import { JUMBO_THRESHOLD, packetSizeLimit } from '../sending-rate.js';
import { EchoChecks } from './echo-checks.js';
import { ObedienceChecks } from './obedience-checks.js';
import type { RateChecks } from './rate-checks.js';
import type { SeenLoad, SeenStatus } from './seen.js';
import type { Session } from './session.js';
import { isSharp, middle, Spell } from './spell.js';
import { StatusHistory } from './status-history.js';

export class LoadStream {
  private readonly history = new StatusHistory();
  private readonly echoes: EchoChecks;
  private readonly obedience: ObedienceChecks | undefined;
  private readonly headers: number;
  private spell: Spell | undefined;
  private spellEnd: Micros = 0;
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
    this.headers = headerOctets(session[sender].address);
  }

  /** Takes the Load PDUs in the order in which they were sent. Returns how long the sender has had no Status PDU. */
  observe(load: SeenLoad, skipped: number): Micros {
    const { spell } = this;
    const sameEcho = spell?.first.echo === load.echo;
    if (spell && sameEcho && load.sent < this.spellEnd) spell.add(load, skipped);
    else {
      if (spell) this.end(spell, load, skipped);
      const status = spell && sameEcho ? spell.status : this.history.sentAt(load.echo);
      this.spell = new Spell(load, status, spell && sameEcho ? spell.repeat + 1 : 0, this.headers);
      // As long as the Lost Status Backoff timeout of RFC 9097 §8.1.
      const { upperThresh = 90, trialInt = 50 } = this.session.parameters ?? {};
      this.spellEnd = load.sent + Math.max(upperThresh + 2 * trialInt, 10) * MILLISECOND;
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
    this.echoes.observeStatus(status, this.spell?.last);
  }

  finish(): void {
    if (this.spell) this.echoes.end(this.spell);
    this.echoes.finish(this.spell?.last);
  }

  private end(spell: Spell, next: SeenLoad, skipped: number): void {
    spell.close(next, skipped);
    this.echoes.end(spell);
    this.obedience?.end(spell);
    if (this.sender === 'client' || spell.last.pdu.testAction !== TESTING) return;
    this.checkJumbo(spell);
    const rates = this.rates();
    const { status, repeat, rate, first } = spell;
    if (status && !status.flaw && repeat === 0) rates?.decide(status, rate, first.frame);
    else if (first.echo !== 0) rates?.interrupt();
    if (status) rates?.observeSilence(spell, this.history.lastUsable === status || first.pdu.rxStopped !== 0);
  }

  private checkJumbo({ largest, rate }: Spell): void {
    const id = 'udpstp.load.packet-size-limit';
    const { setup, server } = this.session;
    const size = largest.length + this.headers;
    if (!setup || !rate || !(setup.modifierBitmap & JUMBO) || size <= 1250 || size > 9000) return;
    const limit = packetSizeLimit(setup.modifierBitmap, 0);
    if (size <= limit || rate.low > JUMBO_THRESHOLD) server.pass(id);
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
