// Decodes the Load and Status PDUs of one connection, and hands them to the checks.
import { entriesOf } from '../../../core/entries.js';
import type { Observed } from '../../../core/judge.js';
import { ownHeaderOctets } from '../../../core/translation.js';
import type { Micros } from '../../../core/units.js';
import { readLoadHeader } from '../load-header.js';
import { kindOf, LAYOUTS, LOAD_HEADER_SIZE, type SubIntervalStats, timeOf } from '../pdus.js';
import { type Direction, loadSender, otherRole, type Role, TESTING } from '../protocol.js';
import { bitRateOf, isZeroed } from '../sending-rate.js';
import type { Authentication } from './authentication.js';
import { CountAudit } from './count-audit.js';
import { LoadChecks } from './load-checks.js';
import { LoadStream } from './load-stream.js';
import { checkChecksum, FlagChecks, hex } from './pdu-checks.js';
import { RateChecks } from './rate-checks.js';
import type { SeenLoad, SeenStatus } from './seen.js';
import { SendTimeChecks } from './send-time-checks.js';
import { checkSendingRate } from './sending-rate-checks.js';
import type { Session } from './session.js';
import { StatusChecks } from './status-checks.js';
import { StopChecks } from './stop-checks.js';
import { SubIntervalChecks } from './sub-interval-checks.js';
import { Timeline } from './timeline.js';
import { WatchdogChecks } from './watchdog-checks.js';

const { must } = entriesOf('RFC 9946');

export const DATA_PHASE_REQUIREMENTS = {
  'udpstp.load.discard-invalid': must('8.1', 'both', 1).byJudge(
    'A datagram that is shorter than the Load PDU header, or has another pduId, does not count as a Load PDU.',
    { then: 'the subject does not count the invalid datagrams' },
  ),
  'udpstp.status.carries-sending-rate': must('8.1', 'server', 5).byJudge(
    'Upstream, each Status PDU gives the current transmission parameters in srStruct.',
    { then: 'every Status PDU gives the client a rate' },
  ),
  'udpstp.status.rate-zeroed': must('7.1', 'client', 8).byJudge(
    'In a downstream test, srStruct is zero in the Status PDUs too.',
    { then: 'srStruct is zero in every Status PDU' },
  ),
  'udpstp.status.size': must('8.2', 'both', 3).byJudge(
    'A Status PDU has the 204 octets of Figure 11, without padding.',
    {
      then: 'the Status PDUs are well formed and numbered from 1',
      also: ['udpstp.status.sequence-numbers', 'udpstp.data.flags', 'udpstp.data.send-time'],
    },
  ),
};

/** The checks that both ends have. */
interface End {
  role: Role;
  flags: FlagChecks;
  times: SendTimeChecks;
  watchdog: WatchdogChecks;
}

export class DataPhase {
  loadCount = 0;
  statusCount = 0;
  readonly timeline: Timeline;
  private readonly sender: End;
  private readonly receiver: End;
  private readonly loads: LoadChecks;
  private readonly stream: LoadStream;
  private readonly statuses: StatusChecks;
  private readonly subIntervalChecks: SubIntervalChecks;
  private readonly audit: CountAudit;
  private readonly stop: StopChecks;
  private rateChecks: RateChecks | undefined;
  private firstLoad: Micros | undefined;
  /** When the receiver last reported a Load PDU, by its own clock. */
  private lastReception: Micros = 0;

  constructor(
    private readonly session: Session,
    private readonly authentication: Authentication,
    readonly direction: Direction,
  ) {
    const end = (role: Role, sends: 'lpdu' | 'spdu'): End => ({
      role,
      flags: new FlagChecks(session[role]),
      times: new SendTimeChecks(session, role, `${sends}Time`),
      watchdog: new WatchdogChecks(session, role, `udpstp.watchdog.${sends === 'lpdu' ? 'status' : 'load'}-timeout`),
    });
    const sender = loadSender(direction);
    const receiver = otherRole(sender);
    this.sender = end(sender, 'lpdu');
    this.receiver = end(receiver, 'spdu');
    this.loads = new LoadChecks(session, sender);
    this.stream = new LoadStream(session, sender, () => this.rates);
    this.statuses = new StatusChecks(session, receiver);
    this.subIntervalChecks = new SubIntervalChecks(session, receiver);
    this.audit = new CountAudit(session, receiver);
    this.stop = new StopChecks(session);
    this.timeline = new Timeline(
      session.parameters?.testIntTime ?? 10,
      ownHeaderOctets(session.endpoints.client.address),
    );
  }

  get subIntervals(): ReadonlyMap<number, SubIntervalStats> {
    return this.subIntervalChecks.saved;
  }

  private get rates(): RateChecks | undefined {
    const { session } = this;
    if (session.parameters) this.rateChecks ??= new RateChecks(session, session.parameters, this.direction === 'up');
    return this.rateChecks;
  }

  observe(packet: Observed, from: Role): void {
    const { data, length, frame } = packet;
    if (from === this.sender.role && data.length >= LOAD_HEADER_SIZE && kindOf(data) === 'load') {
      this.observeLoad(packet);
      return;
    }
    const party = this.session[from];
    const kind = from === this.sender.role ? 'load' : 'status';
    const { size } = LAYOUTS[kind];
    if (kindOf(data) !== kind && data.length >= Math.min(2, length)) {
      const seen = length < 2 ? `a datagram of ${length} octets` : `pduId ${hex(data.readUInt16BE(0), 4)}`;
      party.fail(
        'udpstp.pdu.expected-kind',
        frame,
        `expected a ${kind === 'load' ? 'Load' : 'Status'} PDU, saw ${seen}`,
      );
    } else if (kind === 'load' ? length < size : length !== size) {
      party.fail(
        kind === 'load' ? 'udpstp.load.header-size' : 'udpstp.status.size',
        frame,
        `expected ${size} octets, saw ${length}`,
      );
    } else if (data.length < size) {
      this.observeCut(packet, kind);
      return;
    } else {
      this.observeStatus(packet);
      return;
    }
    if (kind === 'load')
      this.audit.observeInvalid(
        frame,
        this.session.near(this.receiver.role) ? 'udpstp.load.discard-invalid' : undefined,
      );
  }

  /** By a stop, or by a timeout. */
  get ending(): boolean {
    return this.stop.stopping || this.sender.watchdog.expired || this.receiver.watchdog.expired;
  }

  finish(end: Micros): void {
    const { sender, receiver, stop } = this;
    this.stream.finish();
    this.audit.finish();
    sender.watchdog.finish(end, stop.stopping);
    receiver.watchdog.finish(end, stop.stopping);
    const [client, server] = sender.role === 'client' ? [sender, receiver] : [receiver, sender];
    stop.finish(end, { client: client.watchdog.starved, server: server.watchdog.starved });
  }

  private observeCut({ time }: Observed, kind: 'load' | 'status'): void {
    const name = kind === 'load' ? 'Load PDU headers' : 'Status PDUs';
    const reason = `the snap length cut the ${name} short; capture at least 300 octets of each frame`;
    this.session.cut = true;
    this.session.notes.add(`Some PDUs were not judged: ${reason}.`);
    const [from, to] = kind === 'load' ? [this.sender, this.receiver] : [this.receiver, this.sender];
    this.session[from.role].doubt(
      kind === 'load' ? 'udpstp.load.sequence-numbers' : 'udpstp.status.auth-fields-zero',
      reason,
    );
    to.watchdog.feed(time);
  }

  private observeLoad(packet: Observed): void {
    const { sender, receiver, session } = this;
    const { frame, time, length } = packet;
    const pdu = readLoadHeader(packet.data);
    const sent = timeOf(pdu.lpduTime_sec, pdu.lpduTime_nsec);
    const load: SeenLoad = { frame, time, sent, pdu, length, echo: timeOf(pdu.spduTime_sec, pdu.spduTime_nsec) };
    this.loadCount++;
    this.firstLoad ??= time;
    const checksumWrong = pdu.checkSum !== 0 && checkChecksum(session[sender.role], packet, LOAD_HEADER_SIZE);
    const discarded = checksumWrong && session.verifiesChecksum(receiver.role);
    if (checksumWrong) this.audit.observeInvalid(frame, discarded ? 'udpstp.checksum.discard-invalid' : undefined);
    else this.audit.observeLoad(load);
    if (!discarded) receiver.watchdog.feed(time);
    if (pdu.testAction !== TESTING) this.audit.stop();

    sender.flags.observe(frame, pdu.testAction, pdu.rxStopped);
    // A wrong time would mislead every check that orders or measures by it.
    const timely = sender.times.observe(load, pdu.lpduTime_nsec);
    const skipped = this.loads.observe(timely ? load : { ...load, sent: NaN }, packet);
    if (skipped < 0 || !timely) return;
    this.timeline.observeLoad(load);
    const silence = this.stream.observe(load, skipped);
    if (!this.stop.stopping) sender.watchdog.observe(load, silence);
    this.stop.observe(sender.role, load, !checksumWrong);
  }

  private observeStatus(packet: Observed): void {
    const { receiver, session } = this;
    const status = this.verifyStatus(packet);
    const { pdu, frame } = status;
    this.statusCount++;
    session[receiver.role].pass('udpstp.status.size');
    receiver.flags.observe(frame, pdu.testAction, pdu.rxStopped, pdu.delayMinUpd);
    this.stream.observeStatus(status);
    if (!status.flaw) this.sender.watchdog.feed(status.time);
    if (!receiver.times.observe(status, pdu.spduTime_nsec)) return;
    const skipped = this.statuses.observe(status, this.firstLoad);
    if (skipped < 0) return;

    if (pdu.tiRxDatagrams > 0 || skipped > 0 || this.lastReception === 0) this.lastReception = status.sent;
    if (!this.stop.stopping) receiver.watchdog.observe(status, status.sent - this.lastReception);
    this.stop.observe(receiver.role, status, !status.flaw && !status.doubtful);
    this.subIntervalChecks.observe(status, skipped);
    if (pdu.testAction !== TESTING) {
      this.audit.stop();
      return;
    }
    this.audit.observeStatus(status, skipped);
    if (!status.flaw) this.timeline.observeStatus(status);
    if (this.direction === 'down') {
      session.client.check('udpstp.status.rate-zeroed', frame, !isZeroed(pdu.srStruct) && 'srStruct is not zero');
      return;
    }
    const sends = checkSendingRate(session, frame, pdu.srStruct);
    session.server.check(
      'udpstp.status.carries-sending-rate',
      frame,
      !sends && 'srStruct gives the client nothing to send',
    );
    this.rates?.decide(status, sends ? bitRateOf(pdu.srStruct) : undefined, frame);
  }

  /** Judges the integrity fields, and works out whether the other end has to ignore the PDU. */
  private verifyStatus(packet: Observed): SeenStatus {
    const { session, authentication } = this;
    const from = this.receiver.role;
    const pdu = LAYOUTS.status.read(packet.data);
    const { frame, time } = packet;
    const status: SeenStatus = { frame, time, sent: timeOf(pdu.spduTime_sec, pdu.spduTime_nsec), pdu, doubtful: false };
    const authenticated = (session.setup ?? session.parameters ?? pdu).authMode === 2;
    const checksumWrong = this.statuses.checkTail(packet, pdu, authenticated);
    if (authenticated) {
      const verifies = authentication.checkDigest('udpstp.status.digest', packet, from);
      authentication.checkTime(packet, from);
      const freshness = authentication.freshness(packet, this.sender.role);
      if (verifies === false && authentication.keyIsRight) status.flaw = 'digest';
      else if (freshness === 'stale') status.flaw = 'time';
    }
    if (checksumWrong) {
      if (session.verifiesChecksum(this.sender.role)) status.flaw = 'checksum';
      else status.doubtful = true;
    }
    return status;
  }
}
