import { z } from 'zod';
import { fieldFile, VECTOR_SHAPE, vectorFile } from '../../live/vector-files.js';
import { mapping, type YamlFile } from '../../live/yaml-file.js';
import { encodeStatistics, RIR_SHAPE } from './encode.js';

export const FIELD_FILE = fieldFile(RIR_SHAPE);

export const VECTOR_FILE = vectorFile(
  'rir',
  mapping({
    ...VECTOR_SHAPE,
    ...RIR_SHAPE,
    fileName: z.string().default('vector'),
    /** In place of the fields. */
    text: z.string().optional(),
    /** The file of another registry, which is judged together with this one. */
    beside: mapping(RIR_SHAPE).optional(),
  }),
);

export function encodeFile(file: YamlFile): string {
  return encodeStatistics(file.parse(FIELD_FILE));
}
