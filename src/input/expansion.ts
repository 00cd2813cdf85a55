// From the paths that a user names to the inputs that they stand for. A folder stands for the files in it, and a zip
// archive for its members. A file that was named has to be what the command reads. One that was only found may be a stray.
import { readdirSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { attempt, CannotJudge } from '../core/errors.js';
import { Input } from './octet-source.js';
import { DEPTH_LIMIT } from './packing.js';
import { Spool, SPOOL_LIMIT } from './spool.js';
import { CannotRead, isPipe, members, nameOf, STANDARD_INPUT } from './stored.js';

/** For all folders and archives of one command together. */
const FILE_LIMIT = 10_000;

/** What macOS and Windows leave in folders and archives. */
const LITTER = /(^|[/\\])(\._[^/\\]*|\.DS_Store|Thumbs\.db|desktop\.ini)$/i;

const SHELL_PIPE = /^-$|^\/(dev|proc)\//;

export interface Stray {
  /** A sentence that names it, without the full stop. */
  reason: string;
  /** It may hold what the command reads. */
  matters: boolean;
}

/** Looks at the start of a file that was found, and says why it is passed over, if it is. */
export type Sieve = (input: Input) => Promise<Stray | undefined>;

export interface Expansion {
  /** Unread. Only a pipe is open. */
  inputs: Input[];
  /** On strays and on archives. */
  warnings: string[];
  /** Those of the warnings by which something may have been missed. */
  losses: string[];
}

const inOrder = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

const isZip = (start: Buffer): boolean => /^504b(0304|0506)/.test(start.toString('hex', 0, 4));

function litterOf({ path, name }: Input): Stray | undefined {
  return LITTER.test(path) ? { reason: `${name} was left by a file manager`, matters: false } : undefined;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Not so a hidden folder, that of macOS, or one with our own reports. */
function mayHoldInputs(folder: string): boolean {
  return !/^(\.|__MACOSX$|reports$)/.test(basename(folder)) && !statOf(join(folder, 'report.json'));
}

/** The file that a path such as ring.zip/dump1.pcap leads into. */
function fileAbove(path: string): string | undefined {
  const above = dirname(path);
  const stats = statOf(above);
  return stats || above === path ? (stats?.isFile() ? above : undefined) : fileAbove(above);
}

class Expander implements Expansion {
  readonly inputs: Input[] = [];
  readonly warnings: string[] = [];
  readonly losses: string[] = [];
  private filesLeft = FILE_LIMIT;
  private spoolLeft = SPOOL_LIMIT;

  constructor(private readonly sieve: Sieve) {}

  async addNamed(path: string): Promise<void> {
    members.delete(path);
    const [inputs, warnings] = [this.inputs.length, this.warnings.length];
    const stats = path === STANDARD_INPUT ? undefined : statOf(path);
    const archive = stats ? undefined : fileAbove(path);
    if (stats?.isDirectory()) await this.addFolder(path);
    else if (archive === undefined) await this.add(path, 0, false);
    else await this.addMember(archive, path);
    if (this.inputs.length > inputs) return;
    const reasons = this.warnings.slice(warnings, warnings + 10);
    const what = stats?.isDirectory() ? 'folder' : 'archive';
    throw new CannotJudge(
      [`the ${what} ${nameOf(path)} ${reasons.length > 0 ? 'holds nothing to read' : 'is empty'}.`, ...reasons].join(
        '\n',
      ),
    );
  }

  private async addMember(archive: string, path: string): Promise<void> {
    const all = new Expander(() => Promise.resolve(undefined));
    await all.add(archive, 0, false);
    const wanted = all.inputs.filter((input) => join(resolve(input.path), '/').startsWith(join(resolve(path), '/')));
    if (wanted.length === 0) throw new CannotJudge(`cannot read ${path}: ${archive} has no such member`);
    this.inputs.push(...wanted);
  }

  private async addFolder(folder: string): Promise<void> {
    const names = attempt(`cannot read ${folder}`, () => readdirSync(folder));
    this.count(names.length, folder);
    for (const path of names.sort(inOrder).map((name) => join(folder, name))) {
      members.delete(path);
      const stats = statOf(path);
      if (stats?.isDirectory())
        this.passOver({ reason: `${path} is a folder inside the folder`, matters: mayHoldInputs(path) });
      else if (stats?.isFile()) await this.add(path, 0, true);
      else this.passOver({ reason: `${path} is no regular file`, matters: !stats });
    }
  }

  private async add(path: string, depth: number, found: boolean): Promise<void> {
    const input = new Input(path);
    const pipe = isPipe(path);
    try {
      // One writer may fill several named pipes in turn, so that the next is silent until this one has been read.
      const mayBeSilent = pipe && !SHELL_PIPE.test(path) && this.inputs.some((each) => isPipe(each.path));
      const isArchive = !mayBeSilent && isZip(await input.start(4));
      const stray = found && !isArchive ? (litterOf(input) ?? (await this.sieve(input))) : undefined;
      if (isArchive) await this.addArchive(input, depth);
      else if (stray) this.passOver(stray);
      else this.inputs.push(pipe ? input : new Input(path));
    } catch (error) {
      if (!found || !(error instanceof CannotRead)) throw error;
      this.passOver({ reason: error.message, matters: true });
    } finally {
      if (!pipe) await input.close();
    }
  }

  private async addArchive(input: Input, depth: number): Promise<void> {
    const { path, name, condition } = input;
    if (depth === DEPTH_LIMIT)
      throw new CannotJudge(`${name}: archives are nested over ${DEPTH_LIMIT} deep, which is the limit.`);
    const { entriesOf, memberOf } = await import('./zip.js');
    const archive = isPipe(path) || members.has(path) || input.condition.packed ? await this.copyOf(input) : path;
    const entries = await entriesOf(archive, this.filesLeft, condition);
    this.count(entries.length, name);
    this.warnings.push(...condition.warnings);
    this.losses.push(...condition.losses);
    const taken = new Map<string, number>();
    for (const entry of entries.sort((a, b) => inOrder(a.name, b.name))) {
      if (entry.name.endsWith('/') || entry.name.startsWith('__MACOSX/')) continue;
      let member = `${path}/${entry.name}`;
      for (let count; (count = taken.get(member)) !== undefined; member += ` (${count + 1})`)
        taken.set(member, count + 1);
      taken.set(member, 1);
      members.set(member, memberOf(archive, entry));
      await this.add(member, depth + 1, true);
    }
  }

  /** An archive is read from its end, so one that is no plain file has to become one. */
  private async copyOf(input: Input): Promise<Spool> {
    const spool = new Spool(this.spoolLeft);
    const damage = await input.feed((chunk) => (spool.write(chunk), spool.failure === undefined));
    if (spool.failure !== undefined)
      throw new CannotJudge(
        `cannot open the zip archive in ${input.name}: ${spool.failure}. Save it as a file of its own.`,
      );
    if (damage !== undefined) input.condition.loss(damage, 'What came before that was read.');
    this.spoolLeft -= spool.size;
    return spool;
  }

  private count(files: number, name: string): void {
    if ((this.filesLeft -= files) < 0)
      throw new CannotJudge(
        `with ${name}, the folders and archives hold over ${FILE_LIMIT} files, which is the limit.`,
      );
  }

  private passOver({ reason, matters }: Stray): void {
    this.warnings.push(`${reason}. It was passed over.`);
    if (matters) this.losses.push(reason);
  }
}

export async function expand(paths: readonly string[], sieve: Sieve): Promise<Expansion> {
  const expander = new Expander(sieve);
  for (const path of paths) await expander.addNamed(path);
  return expander;
}
