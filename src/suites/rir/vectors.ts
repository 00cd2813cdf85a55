import { z } from 'zod';
import { fieldFile, VECTOR_SHAPE, vectorFile, VectorSet } from '../../live/vector-files.js';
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

export const VECTORS = new VectorSet('rir', VECTOR_FILE, (vector) => {
  const { fileName, text = encodeStatistics(vector), beside } = vector;
  return beside
    ? [
        [fileName, text],
        ['beside', encodeStatistics(beside)],
      ]
    : [[fileName, text]];
});

export function encodeFile(file: YamlFile): string {
  return encodeStatistics(file.parse(FIELD_FILE));
}
