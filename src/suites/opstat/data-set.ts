// Label and device sections may stand in a header file, whose labels name the files with the data (RFC 1404 §6).
// Such a name only picks among the files that the user has named. It never opens one.
import { basename, dirname, resolve } from 'node:path';
import { FileChecker, Scoreboard } from '../../core/scoreboard.js';
import type { Source } from '../../files/file-judge.js';
import { DataFile } from './data-file.js';
import type { Description, Device, Label, Outline, Part } from './data-reader.js';

/** The ending of a packed file. */
const PACKED = /\.(gz|bz2|xz|zst|lz4)$/;

interface Member {
  path: string;
  /** Its sections before any data. A pipe cannot be read ahead, so nothing is known of it. */
  outline: Outline | undefined;
}

async function outlineOf(input: Source): Promise<Outline | undefined> {
  const again = input.again?.();
  if (!again) return undefined;
  const file = new DataFile(new FileChecker(new Scoreboard(), input.path, 'line'));
  const { outline } = file.reader;
  await again.feed((chunk) => file.push(chunk) && !outline.hasData && !outline.foreign);
  if (!outline.hasData) file.finish();
  return outline;
}

/** The file was written on any system, and may have been moved or packed since. */
function bareName(path: string): string {
  return basename(path.replaceAll('\\', '/')).toLowerCase().replace(PACKED, '');
}

function folderOf(path: string): string {
  return resolve(dirname(path));
}

function isHeader({ outline }: Member): boolean {
  return outline !== undefined && !outline.hasData && outline.sections.length > 0;
}

function isLabel(section: Label | Device): section is Label {
  return 'file' in section;
}

/** A label has the devices that follow it. Without any, it shares the next one, or else the one before it. */
function descriptionsIn(sections: readonly (Label | Device)[], spare: Device | undefined): Description[] {
  const descriptions: Description[] = [];
  let waiting: Label[] = [];
  let label: Label | undefined;
  let device = spare;
  for (const section of sections) {
    if (isLabel(section)) waiting.push((label = section));
    else {
      device = section;
      for (const each of waiting.length > 0 ? waiting : label ? [label] : [])
        descriptions.push({ label: each, device });
      waiting = [];
    }
  }
  return [...descriptions, ...waiting.map((each) => ({ label: each, device }))];
}

export class DataSet {
  private static readonly known = new WeakMap<readonly Source[], Promise<DataSet>>();
  /** The file of device sections that the labels of other files rely on. */
  readonly devicesInUse: string | undefined;
  private readonly headerFolders: Set<string>;
  private readonly parts = new Map<string, Part & { missing: Set<string> }>();
  private readonly byName = new Map<string, Member[]>();

  private constructor(members: Member[]) {
    const headers = members.filter(isHeader);
    this.headerFolders = new Set(headers.map(({ path }) => folderOf(path)));
    for (const member of members) {
      this.parts.set(member.path, { header: isHeader(member), descriptions: [], missing: new Set() });
      const name = bareName(member.path);
      if (!isHeader(member)) this.byName.set(name, [...(this.byName.get(name) ?? []), member]);
    }
    // No label points at a file of device sections, so one is used only if there is no other.
    const [spare, another] = headers.filter(({ outline }) => !outline?.sections.some(isLabel));
    const device = another ? undefined : spare?.outline?.sections.findLast((each): each is Device => !isLabel(each));
    const unmatched: [string, Description][] = [];
    for (const { path, outline } of headers)
      for (const description of descriptionsIn(outline?.sections ?? [], device)) {
        const targets = this.namedBy(path, description.label.file);
        for (const target of targets) this.parts.get(target.path)?.descriptions.push(description);
        if (targets.length === 0) unmatched.push([path, description]);
      }
    // A pipe has no name, and stands for the one file that is lacking.
    const [pipe, second] = members.filter(({ outline }) => !outline);
    const piped = pipe && !second && new Set(unmatched.map(([, { label }]) => label.file)).size === 1;
    for (const [path, description] of unmatched)
      if (piped) this.parts.get(pipe.path)?.descriptions.push(description);
      else this.parts.get(path)?.missing.add(description.label.file);
    if (spare && device && headers.length > 1) this.devicesInUse = spare.path;
  }

  /** Reads each file up to its first data section, once for all of them. */
  static of(inputs: readonly Source[]): Promise<DataSet> {
    const read = async (): Promise<DataSet> => {
      const members: Member[] = [];
      for (const input of inputs) members.push({ path: input.path, outline: await outlineOf(input) });
      return new DataSet(members);
    };
    const set = DataSet.known.get(inputs) ?? read();
    DataSet.known.set(inputs, set);
    return set;
  }

  /** `missing` are the data files that its labels name, and the user has not. */
  partOf(path: string): Part & { missing: ReadonlySet<string> } {
    return this.parts.get(path) ?? { header: false, descriptions: [], missing: new Set() };
  }

  /** The file at that very place, or else beside the header, or else the only one of that name, if it has no header beside it. */
  private namedBy(header: string, name: string): Member[] {
    const all = this.byName.get(bareName(name)) ?? [];
    const folder = folderOf(header);
    const place = resolve(folder, name.replaceAll('\\', '/')).replace(PACKED, '');
    const choices = [
      all.filter(({ path }) => resolve(path).replace(PACKED, '') === place),
      all.filter(({ path }) => folderOf(path) === folder),
      all.filter(({ path }) => all.length === 1 && !this.headerFolders.has(folderOf(path))),
    ];
    return choices.find(({ length }) => length > 0) ?? [];
  }
}
