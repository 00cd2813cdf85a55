/** What is wrong, and where the evidence is. */
export interface Finding {
  message: string;
  /** The role that broke the requirement. */
  role: string;
  address?: string;
  /** Numbered as Wireshark does. */
  frame?: number;
  /** In a file that is no capture: the file, and the octet or the line at which the fault is. */
  path?: string;
  offset?: number;
  line?: number;
  /** Where several files are read as one, `frame` counts through all of them, and this gives the place in one. */
  inFile?: { path: string; frame: number };
  /** The specification allows this reading elsewhere, so it warns whatever the requirement's level. */
  weak?: boolean;
  /** The scenario in which it was found. */
  scenario?: string;
  /** That scenario's `file:line`, and the index of the step that expected otherwise, if one did. */
  location?: string;
  step?: number;
  /** The command that shows it again. */
  repeat?: string;
  /** The capture that holds it, as a path within the output folder. */
  evidence?: string;
  excerpt?: Excerpt;
}

/** What surrounds a finding. Only the first finding of a requirement has one. */
export interface Excerpt {
  packets?: LadderRow[];
  /** Of the packet at fault. */
  fields?: Record<string, string>;
  octets?: MarkedOctets;
  /** Of a file. */
  lines?: { text: string; marked?: boolean }[];
}

/** Where a field stands in a PDU, in octets. */
export interface FieldPlace {
  name: string;
  offset: number;
  length: number;
  /** Where it begins exactly, if fields share octets. */
  bit?: number;
}

/** The PDU at fault, or the part of it around the first mark. */
export interface MarkedOctets {
  /** The offset in the PDU at which `hex` begins. */
  start: number;
  hex: string;
  /** The size of the whole PDU. */
  length: number;
  /** The fields that the finding speaks of. Without any, it is about the PDU as a whole. */
  marks: FieldPlace[];
}

/** A row of the ladder diagram: a PDU, or a run of PDUs of one kind. */
export interface LadderRow {
  frame: number;
  /** Seconds since the first PDU of the capture. */
  time: number;
  sender: string;
  source: string;
  destination: string;
  name: string;
  summary: string;
  count: number;
  /** It is the frame of the finding. */
  marked?: boolean;
}
