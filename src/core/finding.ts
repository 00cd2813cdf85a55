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
  /** Of a file. */
  lines?: { text: string; marked?: boolean }[];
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
