// Plays one side of a recorded connection to a live peer: the same PDUs at the same intervals, with fresh times,
// digests and ports. The control phase waits for each answer; the data phase runs by the clock.
import type { Datagram, Endpoint } from '../../src/core/datagram.js';
import type { DatagramSocket, Host } from '../../src/core/host.js';
import type { Fields } from '../../src/core/layout.js';
import { type Micros, MILLISECOND, SECOND } from '../../src/core/units.js';
import {
  checksumState,
  type ConnectionKeys,
  deriveKeys,
  setIntegrity,
  writeChecksum,
  writeDigest,
} from '../../src/suites/udpstp/integrity.js';
import {
  kindOf,
  LAYOUTS,
  layoutOf,
  nanosecondsOf,
  type Pdu,
  secondsOf,
  type SetupPdu,
} from '../../src/suites/udpstp/pdus.js';
import {
  ACKNOWLEDGED,
  otherRole,
  REFUSAL,
  type Role,
  SETUP_RESPONSE,
  STOP2,
  TERMINATION_TIMEOUT,
} from '../../src/suites/udpstp/protocol.js';
import type { Recorded, Transcript } from '../../src/suites/udpstp/transcript.js';
import { isPdu, withBadChecksum, withBadDigest } from './forger.js';

type Signed = 'setup' | 'null' | 'activation' | 'status';

export class RecordedPeer {
  done = false;
  private readonly socket: DatagramSocket;
  private keys: ConnectionKeys | undefined;
  private peer: Endpoint | undefined;
  private activated = false;
  private lastHeard: Micros;
  private toldToStop = false;
  private echo: { fields: Pick<Pdu<'load'>, 'spduTime_sec' | 'spduTime_nsec'>; arrival: Micros } | undefined;

  constructor(
    private readonly host: Host,
    private readonly transcript: Transcript,
    private readonly role: Role,
    private readonly key: { id: number; key: string },
  ) {
    this.socket = host.bind(0, (datagram) => this.receive(datagram));
    this.lastHeard = host.now();
    const watchdog = host.timer(() => {
      if (host.now() >= this.lastHeard + TERMINATION_TIMEOUT) this.done = true;
      else watchdog.at(this.lastHeard + TERMINATION_TIMEOUT);
    });
    watchdog.at(this.lastHeard + TERMINATION_TIMEOUT);
  }

  /** As the client: sends the recorded Setup Request. */
  request(server: Endpoint): void {
    const recorded = this.transcript.first('client', 'setup');
    if (!recorded) return;
    const authUnixTime = this.timeFor(recorded);
    this.keys = deriveKeys(this.key.key, authUnixTime);
    this.socket.send(server, this.renew('setup', recorded, { authUnixTime }));
  }

  /** As the server: answers a live Setup Request as the recorded one was answered. */
  respond(control: DatagramSocket, client: Endpoint, request: SetupPdu): void {
    const recorded = this.transcript.first('server', 'setup');
    if (!recorded) return;
    const { cmdResponse, protocolVer } = LAYOUTS.setup.read(recorded.data);
    this.key.id = request.keyId;
    this.keys = deriveKeys(this.key.key, request.authUnixTime);
    const response = {
      ...request,
      cmdRequest: SETUP_RESPONSE,
      cmdResponse,
      testPort: cmdResponse === ACKNOWLEDGED ? this.socket.local.port : 0,
      protocolVer: cmdResponse === REFUSAL.badVersion ? protocolVer : request.protocolVer,
      authUnixTime: this.timeFor(recorded),
    };
    control.send(client, this.renew('setup', recorded, response));
    const recordedNull = this.transcript.first('server', 'null');
    if (recordedNull)
      this.socket.send(client, this.renew('null', recordedNull, { authUnixTime: this.timeFor(recordedNull) }));
  }

  private receive(datagram: Datagram): void {
    const { data, source } = datagram;
    this.lastHeard = this.host.now();
    if (isPdu('setup', datagram) && !this.peer && this.role === 'client') {
      const { cmdResponse, testPort } = LAYOUTS.setup.read(data);
      if (cmdResponse === ACKNOWLEDGED) this.sendActivation({ address: source.address, port: testPort });
      else this.done = true;
    } else if (isPdu('activation', datagram) && !this.activated) {
      if (this.role === 'server') this.sendActivation(source);
      const response = this.role === 'server' ? this.transcript.first('server', 'activation')?.data : data;
      this.activated = true;
      if (response && LAYOUTS.activation.read(response).cmdResponse === ACKNOWLEDGED) this.playData();
    } else if (isPdu('status', datagram) || isPdu('load', datagram)) {
      this.toldToStop ||= data[LAYOUTS.load.offsets.testAction] === STOP2;
      if (kindOf(data) === 'load') return;
      const { spduTime_sec, spduTime_nsec } = LAYOUTS.status.read(data);
      this.echo = { fields: { spduTime_sec, spduTime_nsec }, arrival: this.host.now() };
    }
  }

  private sendActivation(peer: Endpoint): void {
    const recorded = this.transcript.first(this.role, 'activation');
    this.peer = peer;
    if (recorded) this.socket.send(peer, this.renew('activation', recorded, { authUnixTime: this.timeFor(recorded) }));
  }

  private playData(): void {
    const { host, transcript, role } = this;
    const script = transcript.data[role];
    const shift = host.now() - (transcript.first('server', 'activation')?.time ?? script[0]?.time ?? 0);
    const confirms = (transcript.stopTime(otherRole(role)) ?? Infinity) < (transcript.stopTime(role) ?? 0);
    let next = 0;
    const timer = host.timer(() => {
      const recorded = script[next];
      if (!recorded || this.done) {
        this.done = true;
        return;
      }
      // A confirmation waits a while for the live signal that it is to confirm.
      const early = confirms && recorded.data[LAYOUTS.load.offsets.testAction] === STOP2 && !this.toldToStop;
      if (early && host.now() < recorded.time + shift + SECOND) {
        timer.at(host.now() + MILLISECOND);
        return;
      }
      this.sendData(recorded);
      timer.at((script[++next] ?? recorded).time + shift);
    });
    timer.at((script[0]?.time ?? 0) + shift);
  }

  private sendData(recorded: Recorded): void {
    const { host, echo, peer } = this;
    const now = host.wallClock();
    if (!peer) return;
    if (kindOf(recorded.data) === 'status') {
      const signed = LAYOUTS.status.read(recorded.data).authMode === 2;
      const times = { spduTime_sec: secondsOf(now), spduTime_nsec: nanosecondsOf(now) };
      this.socket.send(
        peer,
        this.renew('status', recorded, signed ? { ...times, authUnixTime: this.timeFor(recorded) } : times, signed),
      );
      return;
    }
    const data = LAYOUTS.load.patch(recorded.data, {
      ...(echo?.fields ?? { spduTime_sec: 0, spduTime_nsec: 0 }),
      lpduTime_sec: secondsOf(now),
      lpduTime_nsec: nanosecondsOf(now),
      rttRespDelay: echo ? Math.min(Math.round((host.now() - echo.arrival) / MILLISECOND), 0xffff) : 0,
    });
    this.socket.send(peer, this.withChecksumAs(recorded, data), recorded.length);
  }

  /** A PDU that was too old or too new in the recording is so again. */
  private timeFor(recorded: Recorded): number {
    return (secondsOf(this.host.wallClock()) + this.transcript.skewOf(recorded)) >>> 0;
  }

  /** A digest that was invalid in the recording is so again. */
  private renew<K extends Signed>(kind: K, recorded: Recorded, fields: Fields<Pdu<K>>, signed = true): Buffer {
    const data = layoutOf(kind).patch(recorded.data, fields);
    if (!signed || !this.keys) return this.withChecksumAs(recorded, data);
    setIntegrity(data, { keyId: this.key.id });
    writeDigest(data, this.keys[this.role]);
    return this.withChecksumAs(
      recorded,
      this.transcript.hadBadDigest(recorded, this.role) ? withBadDigest({ data }).data : data,
    );
  }

  private withChecksumAs(recorded: Recorded, data: Buffer): Buffer {
    const state = checksumState(recorded.data);
    if (state === 'right') writeChecksum(data);
    return state === 'wrong' ? withBadChecksum({ data }).data : data;
  }
}
