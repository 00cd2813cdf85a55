// What the vector files of all suites have in common.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { attempt, CannotJudge, suggest } from '../core/errors.js';
import { PACKAGE_ROOT } from '../core/package.js';
import type { Source } from '../files/file-judge.js';
import { mapping, oneOf, YamlFile } from './yaml-file.js';

const BUNDLED = join(PACKAGE_ROOT, 'vectors');

export const VECTOR_SHAPE = {
  name: z.string(),
  /** In place of that of the file. */
  source: z.string().optional(),
  /** The requirements that it fails, and those that it only warns on. */
  breaks: z.array(z.string()).default([]),
  warns: z.array(z.string()).default([]),
};

export function vectorFile<V>(suite: string, vector: z.ZodType<V>): z.ZodType<{ vectors: V[] }> {
  // `source` says where the octets and the expected results come from.
  return mapping({ schema: oneOf(['1']), suite: oneOf([suite]), source: z.string(), vectors: z.array(vector) });
}

/** The file that `encode` reads. */
export function fieldFile<T extends z.ZodRawShape>(shape: T): z.ZodObject<T> {
  return mapping({ suite: z.string(), schema: oneOf(['1']).optional(), ...shape }) as z.ZodObject as z.ZodObject<T>;
}

export function readVectors<V>(folder: string, schema: z.ZodType<{ vectors: V[] }>): V[] {
  const names = attempt(`cannot read ${folder}`, () => readdirSync(folder)).filter((name) => /\.ya?ml$/i.test(name));
  return names.sort().flatMap((name) => new YamlFile(join(folder, name)).parse(schema).vectors);
}

function inMemory(path: string, content: Buffer | string): Source {
  const octets = Buffer.from(content);
  return {
    path,
    name: path,
    whole: () => Promise.resolve(octets),
    feed: (take) => Promise.resolve(take(octets)).then(() => undefined),
  };
}

export interface Vector {
  name: string;
  breaks: string[];
  warns: string[];
}

/** The vectors of a suite: wireproof's own, and a user's in `vectors/<suite>` of the working folder. */
export class VectorSet<V extends Vector> {
  private own: V[] | undefined;
  private users: V[] | undefined;

  /** @param contentOf gives the files that a vector stands for, each with its name. */
  constructor(
    private readonly suite: string,
    readonly schema: z.ZodType<{ vectors: V[] }>,
    private readonly contentOf: (vector: V) => [name: string, content: Buffer | string][],
  ) {}

  get bundled(): V[] {
    return (this.own ??= readVectors(join(BUNDLED, this.suite), this.schema));
  }

  /** The seeded defects of a file: the vectors whose names have no blank. Each is about the first id that it names. */
  get defects(): { name: string; breaks: string; roles: string[] }[] {
    return this.bundled.flatMap(({ name, breaks: [broken], warns: [warned] }) => {
      const breaks = broken ?? warned;
      return breaks === undefined || name.includes(' ') ? [] : { name, breaks, roles: ['file'] };
    });
  }

  filesOf(name: string): Source[] {
    return this.contentOf(this.named(name)).map((file) => inMemory(...file));
  }

  named(name: string): V {
    const folder = join('vectors', this.suite);
    const isNamed = (vector: V): boolean => vector.name === name;
    const vector =
      this.bundled.find(isNamed) ??
      (this.users ??= existsSync(folder) ? readVectors(folder, this.schema) : []).find(isNamed);
    if (vector) return vector;
    const names = [...this.bundled, ...(this.users ?? [])].map((each) => each.name);
    throw new CannotJudge(`there is no vector "${name}", bundled or in ${folder}. ${suggest(name, names)}`);
  }
}

/** The vectors of any suite. */
export type Vectors = Pick<VectorSet<Vector>, 'defects' | 'filesOf'> & { schema: z.ZodType };
