// What a suite supplies for its Wireshark dissector.

/** A field as Wireshark registers it. */
export interface DissectorField {
  /** As in `decode --full`, without the indices of lists. */
  name: string;
  /** The name of a constructor of `ProtoField`, such as `uint16`. */
  type: string;
  /** The names of its values. */
  codes?: Readonly<Record<number, string>>;
}

/** Collects the fields of a dissector. One name may stand for several, which differ in their codes or their width. */
export class DissectorFields {
  private readonly known = new Map<string, { index: number; field: DissectorField }>();

  /** Returns its index in Lua. */
  add(field: DissectorField): number {
    const key = JSON.stringify(field);
    const entry = this.known.get(key) ?? { index: this.known.size + 1, field };
    this.known.set(key, entry);
    return entry.index;
  }

  list(): object[] {
    return [...this.known.values()].map(({ field: { codes, ...field } }) => ({
      ...field,
      codes: codes && new Map(Object.entries(codes).map(([code, name]) => [Number(code), name])),
    }));
  }
}

export interface DissectorParts {
  /** What Wireshark calls the protocol. */
  title: string;
  fields: DissectorFields;
  /** Plain data and maps, which the script finds in `WIRE`. */
  wire: object;
  /** The path of the suite's Lua. */
  script: string;
}
