// The classic pcap format.
import { SECOND } from '../core/units.js';
import { viewOf } from '../core/views.js';
import { Damage } from '../input/unpacker.js';
import { checkedSize, type FrameSink, read16, read32, type RecordFormat } from './frame.js';

export const PCAP_MAGIC = 0xa1b2c3d4;
export const PCAP_HEADER_SIZE = 24;
const MAJOR_VERSION = 2;

const VARIANTS = new Map([
  [PCAP_MAGIC, { ticksPerMicro: 1, recordHead: 16 }],
  [0xa1b23c4d, { ticksPerMicro: 1000, recordHead: 16 }],
  // The "modified" format of some old Linux tools has a longer record header.
  [0xa1b2cd34, { ticksPerMicro: 1, recordHead: 24 }],
]);

/** The format for a file that starts with these four octets, if it is a pcap file. */
export function pcapFormat(start: Buffer, sink: FrameSink): RecordFormat | undefined {
  const littleEndian = VARIANTS.has(start.readUInt32LE(0));
  const variant = VARIANTS.get(read32(start, 0, littleEndian));
  if (!variant) return undefined;
  const { recordHead } = variant;
  let { ticksPerMicro } = variant;
  let linkType: number | undefined;
  return {
    headSize: recordHead,
    sizeOf: (data, at) =>
      linkType === undefined
        ? PCAP_HEADER_SIZE
        : recordHead + checkedSize(read32(data, at + 8, littleEndian), 0, 'frame'),
    read(data, at, size) {
      if (linkType === undefined) {
        const version = read16(data, at + 4, littleEndian);
        if (version !== MAJOR_VERSION)
          throw new Damage(`it is of pcap version ${version}, and wireproof knows only version ${MAJOR_VERSION}`);
        // The upper half holds flags, such as the length of a frame check sequence.
        linkType = read32(data, at + 20, littleEndian) & 0xffff;
        return;
      }
      const ticks = read32(data, at + 4, littleEndian);
      // Some writers let the microseconds run a little past the second.
      if (ticks >= 2 * SECOND && ticksPerMicro === 1) {
        ticksPerMicro = 1000;
        sink.note?.(
          'the timestamps are in the wrong unit. They are read as nanoseconds, though the file says microseconds',
        );
      }
      sink.frame({
        time: read32(data, at, littleEndian) * SECOND + Math.floor(ticks / ticksPerMicro),
        linkType,
        interfaceId: 0,
        data: viewOf(data, at + recordHead, at + size),
        length: Math.max(read32(data, at + 12, littleEndian), size - recordHead),
        direction: 0,
        error: undefined,
      });
    },
  };
}
