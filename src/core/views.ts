// A frame is a view of its chunk, and a datagram one of its frame. Asking a Buffer where its memory is takes a call into
// the runtime, and `subarray` asks each time. So the answer is remembered for the latest chunk and the latest view.

/** The class of which `subarray` makes its results. */
const View = Reflect.get(Buffer, Symbol.species) as new (memory: ArrayBufferLike, at: number, size: number) => Buffer;

let chunk: Uint8Array = Buffer.alloc(0);
let view = chunk;
let memory = chunk.buffer;
let [chunkAt, viewAt] = [0, 0];

/** Where `data` begins in its memory, which `latestMemory` then gives. */
export function offsetOf(data: Uint8Array): number {
  if (data === view) return viewAt;
  if (data !== chunk) {
    chunk = view = data;
    memory = data.buffer;
    chunkAt = viewAt = data.byteOffset;
  }
  return chunkAt;
}

export function latestMemory(): ArrayBufferLike {
  return memory;
}

/** The same as `data.subarray(start, end)`, for bounds that lie within `data`. */
export function viewOf(data: Buffer, start: number, end: number): Buffer {
  viewAt = offsetOf(data) + start;
  return (view = new View(memory, viewAt, end - start));
}
