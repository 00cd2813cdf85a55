// The records of a capture. Files that were joined with `cat` may each have another format, so any record may turn out
// to be the header of the next file.
import { u32 } from '../core/octets.js';
import type { FrameSink, RecordFormat } from './frame.js';
import { pcapFormat } from './pcap.js';
import { BLOCK, BYTE_ORDER_MAGIC, PcapngFormat } from './pcapng.js';

/** The format for a file that starts with these four octets. */
function formatAt(start: Buffer, sink: FrameSink): RecordFormat | undefined {
  return start.readUInt32BE(0) === BLOCK.section ? new PcapngFormat(sink) : pcapFormat(start, sink);
}

/** A timestamp may look like a magic number, but is not followed by the version 2.4 or the byte-order magic as well. */
function mayBeHeader(data: Buffer, at: number): boolean {
  const version = u32(data, at + 4);
  const order = u32(data, at + 8);
  return version === 0x02000400 || version === 0x00020004 || order === BYTE_ORDER_MAGIC || order === 0x4d3c2b1a;
}

/** Nothing, for a file that is no capture. */
export function captureFormat(start: Buffer, sink: FrameSink): RecordFormat | undefined {
  const first = start.length < 4 ? undefined : formatAt(start, sink);
  if (!first) return undefined;
  let format = first;
  return {
    get headSize() {
      return format.headSize;
    },
    sizeOf(data, at) {
      const next = mayBeHeader(data, at) ? formatAt(data.subarray(at), sink) : undefined;
      if (next) sink.header?.();
      return (format = next ?? format).sizeOf(data, at);
    },
    read: (data, at, size) => format.read(data, at, size),
  };
}
