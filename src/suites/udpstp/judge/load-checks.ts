// What each Load PDU shows on its own, or next to the one before it (RFC 9946 §8.1).
import { entriesOf } from '../../../core/entries.js';
import type { Observed } from '../../../core/judge.js';
import type { Tally } from '../../../core/scoreboard.js';
import { ownHeaderOctets } from '../../../core/translation.js';
import { ECN_BITS, JUMBO, type Role, TRADITIONAL_MTU } from '../protocol.js';
import { packetSizeLimit } from '../sending-rate.js';
import { checkContent, checkDscp } from './payload-checks.js';
import type { SeenLoad } from './seen.js';
import { type Party, type Session, TRANSLATED } from './session.js';

const { must } = entriesOf('RFC 9946');

export const LOAD_REQUIREMENTS = {
  'udpstp.load.packet-size-limit': must('6.1', 'both', 17).byJudge(
    'IP packets have at most 1250 octets; 1500 with the traditional MTU bit; 9000 above 1 Gbit/s with the jumbo bit.',
    { then: 'no packet exceeds the size limit' },
  ),
  'udpstp.load.not-ect': must('7.1', 'both', 5).byJudge('The ECN bits in the IP header of a Load PDU are zero.'),
  'udpstp.load.header-size': must('8.1', 'both', 12).byJudge('A Load PDU has at least the 32 octets of Figure 9.', {
    then: 'the Load PDUs are well formed and numbered from 1',
    also: ['udpstp.load.payload-length', 'udpstp.load.sequence-numbers', 'udpstp.data.flags', 'udpstp.data.send-time'],
  }),
  'udpstp.load.sequence-numbers': must('8.1', 'both', 15).byJudge('lpduSeqNo counts the Load PDUs from 1 (also §5.1).'),
  'udpstp.load.payload-length': must('8.1', 'both', 16).byJudge('udpPayload is the size of the UDP payload.'),
};

/** A jump by more than this between neighbours is no loss: at 100 Gbit/s it would be a silence of over a second. */
const LARGEST_STEP = 2 ** 24 - 1;

/** Of the first Load PDUs each has its content looked at, and later one in so many. */
const CONTENT_PERIOD = 101;

export class LoadChecks {
  /** The Load PDU with the highest sequence number so far. */
  private newest: SeenLoad | undefined;
  /** One that leapt far ahead. The next one shows whether the stream went with it. */
  private outlier: SeenLoad | undefined;
  private count = 0;
  private readonly party: Party;
  private readonly tallies: Record<'size' | 'length' | 'sequence' | 'limit' | 'ecn', Tally>;
  private readonly headers: number;

  constructor(
    private readonly session: Session,
    private readonly sender: Role,
  ) {
    const party = (this.party = session[sender]);
    this.headers = ownHeaderOctets(party.address);
    this.tallies = {
      size: party.tally('udpstp.load.header-size'),
      length: party.tally('udpstp.load.payload-length'),
      sequence: party.tally('udpstp.load.sequence-numbers'),
      limit: party.tally('udpstp.load.packet-size-limit'),
      ecn: party.tally('udpstp.load.not-ect'),
    };
  }

  /** Returns how many sequence numbers the PDU skips, or -1 if it is not the newest. */
  observe(load: SeenLoad, packet: Observed): number {
    const { party, tallies } = this;
    const { pdu, frame, length } = load;
    tallies.size.held++;
    if (pdu.udpPayload === length) tallies.length.held++;
    else party.fail('udpstp.load.payload-length', frame, `expected udpPayload ${length}, saw ${pdu.udpPayload}`);
    this.checkEcn(packet);
    checkDscp(this.session, this.sender, packet);
    if (++this.count < CONTENT_PERIOD || this.count % CONTENT_PERIOD === 0)
      checkContent(this.session, this.sender, packet);
    this.checkPacketSize(load);
    return this.checkSequence(load);
  }

  private checkEcn({ ip, frame }: Observed): void {
    const { session, tallies } = this;
    if (!ip) tallies.ecn.doubt ??= tallies.ecn.blindSpot = 'a socket does not show the ECN bits of a packet';
    else if ((ip.trafficClass & ECN_BITS) === 0) tallies.ecn.held++;
    else if (session.exact(this.sender) || (session.parameters?.dscpEcn ?? 0) & ECN_BITS) {
      this.party.fail('udpstp.load.not-ect', frame, 'the ECN bits of the packet are set');
    } else tallies.ecn.doubt ??= `the ECN bits are set from frame ${frame}, but the path may have done that`;
  }

  /** Whether a jumbo packet is allowed depends on the rate, and is judged where that is measured. */
  private checkPacketSize({ frame, length }: SeenLoad): void {
    const { setup } = this.session;
    const limit = packetSizeLimit(setup?.modifierBitmap ?? JUMBO | TRADITIONAL_MTU, Infinity);
    const size = length + this.headers;
    if (size <= 1250 || (setup && size <= limit && limit < 9000)) this.tallies.limit.held++;
    else if (size > limit && this.sender === 'server') {
      const id = 'udpstp.load.packet-size-limit';
      if (this.session.mayHaveGrown('server', size - limit)) this.party.doubt(id, TRANSLATED);
      else this.party.fail(id, frame, `the IP packet has ${size} octets; the limit is ${limit}`);
    }
  }

  private checkSequence(load: SeenLoad): number {
    const { party, newest, outlier, session } = this;
    const id = 'udpstp.load.sequence-numbers';
    const sequence = load.pdu.lpduSeqNo;
    const step = sequence - (newest?.pdu.lpduSeqNo ?? 0);
    this.outlier = undefined;
    if (outlier && sequence < outlier.pdu.lpduSeqNo && load.sent >= outlier.sent) {
      party.fail(id, outlier.frame, `lpduSeqNo leaps to ${outlier.pdu.lpduSeqNo} and falls back to ${sequence}`);
    } else if (!outlier && newest && step > LARGEST_STEP) {
      this.outlier = load;
      return -1;
    }
    if (sequence === 0) party.fail(id, load.frame, 'lpduSeqNo is 0');
    else if (
      newest &&
      step <= 0 &&
      load.sent > newest.sent &&
      load.sent - newest.sent < load.time - newest.time + 1e6
    ) {
      party.fail(id, load.frame, `lpduSeqNo ${sequence} was sent after ${newest.pdu.lpduSeqNo}`);
    } else if (step !== 1 && session.exact(this.sender)) {
      party.fail(id, load.frame, `expected lpduSeqNo ${sequence - step + 1}, saw ${sequence}`);
    } else if (step === 1) this.tallies.sequence.held++;
    if (step <= 0) return -1;
    this.newest = load;
    return newest ? step - 1 : 0;
  }
}
