// Application PDUs over TCP. A stream is read from its start on a port of the application layer, and on any port from a
// header that is beyond chance. After a gap in the capture it is picked up again at such a header.
import type { Observed } from '../../../core/judge.js';
import type { Stream, StreamEnd, StreamSink } from '../../../core/stream.js';
import type { Micros } from '../../../core/units.js';
import { revisionFor } from '../dialects.js';
import { decodeApplicationPdu } from '../header-codec.js';
import type { Header } from '../header.js';
import { StreamFraming } from '../stream-framing.js';
import type { Context, Passage, StationRole } from './context.js';
import type { Conversations } from './conversations.js';
import type { Layers } from './layers.js';

/** Of all streams together. */
const HELD_LIMIT = 64 * 1024 * 1024;
/** So many octets hold a plain header with its addresses. */
const OPENING = 2048;

interface Followed {
  framing: StreamFraming;
  /** That of the latest octets. */
  passage: Passage;
  /** The latest whole PDU, which is the one to blame if no header follows it. */
  previous?: { header: Header; frame: number };
  header?: Header;
  /** It has shown to be of this protocol. */
  recognised: boolean;
}

function senderOf({ messages }: Header): StationRole {
  return messages.every(({ response }) => response) ? 'receiver' : 'originator';
}

/** The true Header Size alone is a matter of 17 bits. */
function opensWithHeader(data: Buffer): boolean {
  const start = data.subarray(0, OPENING);
  const { header, userData } = decodeApplicationPdu(start).pdu ?? {};
  if (!header?.originator || !userData) return false;
  return (
    header.headerSize === start.length - userData.length && header.messages.every(({ size }) => size !== undefined)
  );
}

/** Another service may have been given one of our ports. No text and no TLS record begins like this. */
function isPlausible({ version, originator, recipients = [] }: Header): boolean {
  const addresses = [...(originator ? [originator] : []), ...recipients];
  const numbered = addresses.every(({ urn, name }) => (urn === undefined ? /^[ -~]+$/.test(name ?? '') : !name));
  return addresses.length > 0 && (numbered || version <= 2);
}

export class StreamJudge implements StreamSink {
  /** Nothing stands for a stream of another protocol. */
  private readonly followed = new WeakMap<Stream, Followed | undefined>();
  private readonly broken = new WeakSet<Stream>();
  private held = 0;

  constructor(
    private readonly context: Context,
    private readonly layers: Layers,
    private readonly conversations: Conversations,
    private readonly onPdu: (packet: Observed) => void,
  ) {}

  data(stream: Stream, data: Buffer, frame: number, time: Micros): void {
    const passage = { source: stream.source, destination: stream.destination, frame, time };
    const followed = this.followed.get(stream) ?? this.open(stream, data, passage);
    if (!followed) return;
    const { framing } = followed;
    followed.passage = passage;
    this.held -= framing.pending;
    framing.push(data);
    this.held += framing.pending;
    if (this.held > HELD_LIMIT) this.interrupt(stream, `more than ${HELD_LIMIT / 2 ** 20} MiB of PDUs are unfinished`);
  }

  gap(stream: Stream): void {
    this.interrupt(
      stream,
      'the capture lacks octets of a TCP stream, and the PDUs there are not judged; record whole frames, and drop none',
    );
  }

  end(stream: Stream, end?: StreamEnd): void {
    const followed = this.followed.get(stream);
    if (!followed) return;
    const { framing } = followed;
    if (end?.how === 'ended' && followed.recognised) {
      this.held -= framing.pending;
      framing.end();
    } else if (framing.pending > 0) this.interrupt(stream, 'a TCP stream breaks off inside a PDU, which is not judged');
  }

  private isOurs({ source, destination }: Stream): boolean {
    const ports = [source.port, destination.port];
    return (
      ports.some((port) => this.layers.isPortOf('application', port)) &&
      (this.isNamed(ports) || Math.min(...ports) >= 1024)
    );
  }

  private isNamed(ports: number[]): boolean {
    return ports.some((port) => this.context.options.ports?.application?.includes(port));
  }

  private open(stream: Stream, data: Buffer, passage: Passage): Followed | undefined {
    const first = !this.followed.has(stream);
    const ours = this.isOurs(stream);
    if (!first && !ours && !this.broken.has(stream)) return undefined;
    const fromStart = first && stream.fromStart;
    const certain = opensWithHeader(data);
    this.followed.set(stream, undefined);
    if (!certain && !(ours && fromStart)) {
      if (ours) this.broken.add(stream);
      return undefined;
    }
    const recognised = certain || this.isNamed([stream.source.port, stream.destination.port]);
    const followed: Followed = {
      ...{ passage, recognised },
      framing: new StreamFraming({
        header: (header) => this.checkHeader(followed, header),
        pdu: (pdu) => this.deliver(followed, pdu),
        lost: (rest) => this.deliver(followed, rest),
      }),
    };
    this.followed.set(stream, followed);
    if (!fromStart && this.broken.has(stream)) this.noteUnjudged(followed, 'a TCP stream was not seen from its start');
    return followed;
  }

  private checkHeader(followed: Followed, header: Header): void {
    const { previous, passage } = followed;
    const revision = revisionFor(header.version);
    // In a stream that has lost its framing, any octets would be taken for a header.
    const continues = !previous || isPlausible(header) || header.version === previous.header.version;
    followed.header = continues ? header : undefined;
    followed.recognised ||= !previous && isPlausible(header);
    if (!followed.recognised || !continues || !revision) return;
    const lacking =
      (header.messages.some(({ size }) => size === undefined) && 'Message Size') ||
      (header.headerSize === undefined && 'Header Size');
    this.conversations.of(senderOf(header), passage).judged = true;
    this.context
      .partyOf(revision, senderOf(header), passage.source.address)
      .check('mil47001.stream.sizes', passage.frame, lacking && `the header has no ${lacking}`);
  }

  private deliver(followed: Followed, data: Buffer): void {
    const { header, previous, passage } = followed;
    followed.header = undefined;
    if (!followed.recognised) return;
    const revision = previous && revisionFor(previous.header.version);
    if (header || !previous) {
      this.onPdu({ ...passage, data, length: data.length, ip: undefined });
      followed.previous = header && { header, frame: passage.frame };
      return;
    }
    // A reply with version 15 may go on after its addresses, and does not say how far.
    if (revision)
      this.context
        .partyOf(revision, senderOf(previous.header), passage.source.address)
        .fail(
          'mil47001.field.message-size',
          passage.frame,
          `by its Message Size a PDU ends in frame ${previous.frame}, but no header follows it in the stream`,
        );
    this.noteUnjudged(followed, 'the rest of a TCP stream cannot be cut into PDUs');
    followed.recognised = false;
  }

  private interrupt(stream: Stream, reason: string): void {
    const followed = this.followed.get(stream);
    this.followed.set(stream, undefined);
    if (followed?.recognised || this.isOurs(stream)) this.broken.add(stream);
    this.held -= followed?.framing.pending ?? 0;
    if (followed?.recognised) this.noteUnjudged(followed, reason);
  }

  private noteUnjudged({ passage, header, previous }: Followed, reason: string): void {
    const known = header ?? previous?.header;
    const sender = known ? senderOf(known) : this.conversations.presumedSender(passage);
    this.conversations.missingOf(this.conversations.of(sender, passage)).noteUnjudged(reason);
  }
}
