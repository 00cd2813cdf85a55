import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { mapping, oneOf, YamlFile } from '../../live/yaml-file.js';
import { hexadecimal, PDU_SHAPE } from './document.js';

const vectorSchema = mapping({
  name: z.string(),
  /** In place of that of the file. */
  source: z.string().optional(),
  octets: hexadecimal,
  /** This many zeros follow `octets`, and `userData`. */
  zeros: z.coerce.number().int().default(0),
  ...PDU_SHAPE,
  /** The requirements that it fails, and those that it only warns on. */
  breaks: z.array(z.string()).default([]),
  warns: z.array(z.string()).default([]),
});

export type Vector = z.infer<typeof vectorSchema>;

const fileSchema = mapping({
  schema: oneOf(['1']),
  suite: oneOf(['mil47001']),
  /** Where the octets and the expected results come from. */
  source: z.string(),
  vectors: z.array(vectorSchema),
});

export function readVectors(folder: string): Vector[] {
  return readdirSync(folder)
    .sort()
    .flatMap((name) => new YamlFile(join(folder, name)).parse(fileSchema).vectors)
    .map((vector) => {
      const filled = (start: Buffer = Buffer.alloc(0)): Buffer<ArrayBuffer> =>
        Buffer.concat([start], start.length + vector.zeros);
      return { ...vector, octets: filled(vector.octets), userData: filled(vector.userData) };
    });
}
