import type { FieldPlace } from './finding.js';

/** How one field of a fixed big-endian structure is read and written. */
export interface FieldType<T> {
  readonly size: number;
  read(data: Buffer, offset: number): T;
  write(data: Buffer, offset: number, value: T): void;
}

function unsigned(size: number): FieldType<number> {
  return {
    size,
    read: (data, offset) => data.readUIntBE(offset, size),
    write: (data, offset, value) => void data.writeUIntBE(value, offset, size),
  };
}

export const u8 = unsigned(1);
export const u16 = unsigned(2);
export const u32 = unsigned(4);

export const i32: FieldType<number> = {
  size: 4,
  read: (data, offset) => data.readInt32BE(offset),
  write: (data, offset, value) => void data.writeInt32BE(value, offset),
};

/** Exact up to 2^53, and the nearest number above that. */
export const u64: FieldType<number> = {
  size: 8,
  read: (data, offset) => Number(data.readBigUInt64BE(offset)),
  write: (data, offset, value) => void data.writeBigUInt64BE(value >= 2 ** 64 ? 2n ** 64n - 1n : BigInt(value), offset),
};

/** A run of octets, as hexadecimal text. */
export function octets(size: number): FieldType<string> {
  return {
    size,
    read: (data, offset) => data.toString('hex', offset, offset + size),
    write: (data, offset, value) => void data.write(value, offset, size, 'hex'),
  };
}

/** Fields to write. One that is left out keeps the octets that are there. */
export type Fields<T> = { [K in keyof T]?: T[K] extends object ? Fields<T[K]> : T[K] };

/** A packed structure, described once. It can itself be a field of another. */
export class Layout<T extends object> implements FieldType<T> {
  readonly size: number = 0;
  readonly offsets = {} as Record<keyof T, number>;
  private readonly fields: { name: keyof T; type: FieldType<T[keyof T]>; offset: number }[] = [];

  constructor(types: { [K in keyof T]: FieldType<T[K]> }) {
    for (const name of Object.keys(types) as (keyof T)[]) {
      this.offsets[name] = this.size;
      this.fields.push({ name, type: types[name], offset: this.size });
      this.size += types[name].size;
    }
  }

  read(data: Buffer, start = 0): T {
    const value = {} as T;
    for (const { name, type, offset } of this.fields) value[name] = type.read(data, start + offset);
    return value;
  }

  write(data: Buffer, start: number, value: T): void {
    for (const { name, type, offset } of this.fields) {
      const field = (value as Partial<T>)[name];
      if (field !== undefined) type.write(data, start + offset, field);
    }
  }

  /** Every field, and after a structure its own fields under dotted names. */
  places(start = 0, prefix = ''): FieldPlace[] {
    return this.fields.flatMap(({ name, type, offset }) => {
      const place = { name: prefix + String(name), offset: start + offset, length: type.size };
      return [place, ...(type instanceof Layout ? type.places(place.offset, `${place.name}.`) : [])];
    });
  }

  /** New octets, zero where no field is given. */
  encode(value: Fields<T>): Buffer {
    return this.update(Buffer.alloc(this.size), 0, value);
  }

  /** A copy of `data` with some fields changed. */
  patch(data: Buffer, value: Fields<T>): Buffer {
    return this.update(Buffer.from(data), 0, value);
  }

  /** Changes some fields in place. */
  update(data: Buffer, start: number, value: Fields<T>): Buffer {
    this.write(data, start, value as T);
    return data;
  }
}

export type ValueOf<L> = L extends Layout<infer T> ? T : never;
