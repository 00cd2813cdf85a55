// Writes frames that were read from captures into one pcapng file, whatever their link types.
import type { Frame } from './frame.js';
import { RecordWriter } from './record-writer.js';

const CUSTOM_BLOCK = 0xbad;
/** RFC 5612 sets this enterprise number aside for examples. */
const ENTERPRISE = 32_473;
const CRC_ERROR = 1 << 24;
const NO_SNAP_LENGTH = 0;

export class FrameCopier {
  /** As Wireshark counts them. */
  frames = 0;
  private readonly records: RecordWriter;
  private readonly interfaces = new Map<number, number>();

  constructor(path: string) {
    this.records = new RecordWriter(path);
    this.records.section();
  }

  get size(): number {
    return this.records.size;
  }

  /** The interfaces of one file stay apart. Those of the next file, which usually continues it, are the same ones. */
  copy({ time, linkType, interfaceId, data, length, direction = 0, error }: Frame, comments?: readonly string[]): void {
    const { records, interfaces } = this;
    const key = interfaceId * 0x10000 + linkType;
    if (!interfaces.has(key)) {
      interfaces.set(key, interfaces.size);
      records.interface(linkType, NO_SNAP_LENGTH);
    }
    const block = {
      interfaceId: interfaces.get(key) ?? 0,
      time: time >= 0 && time < 2 ** 64 ? Math.floor(time) : 0,
      kept: data.length,
      length,
      flags: direction | (error === undefined ? 0 : CRC_ERROR),
      comments,
    };
    records.packet(block, (frame) => frame.set(data));
    this.frames++;
  }

  /** Stands for a record that is no packet, so that the frames after it keep their numbers. */
  skip(): void {
    this.records.words(CUSTOM_BLOCK, 16, ENTERPRISE, 16);
    this.frames++;
  }

  close(): void {
    this.records.close();
  }
}
