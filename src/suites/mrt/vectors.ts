import { causeOf } from '../../core/errors.js';
import { fieldFile, VECTOR_SHAPE, vectorFile, VectorSet } from '../../live/vector-files.js';
import { hexadecimal, mapping, type YamlFile } from '../../live/yaml-file.js';
import { encodeRecord } from './encode.js';
import { MRT_SHAPE } from './fields.js';

export const FIELD_FILE = fieldFile(MRT_SHAPE);

/** With both, `octets` are what the records have to encode to. */
export const VECTOR_FILE = vectorFile(
  'mrt',
  mapping({ ...VECTOR_SHAPE, records: MRT_SHAPE.records.default([]), octets: hexadecimal.optional() }),
);

export const VECTORS = new VectorSet('mrt', VECTOR_FILE, ({ name, octets, records }) => [
  [name, octets ?? Buffer.concat(records.map(encodeRecord))],
]);

export function encodeFile(file: YamlFile): Buffer {
  return Buffer.concat(
    file.parse(FIELD_FILE).records.map((record, index) => {
      try {
        return encodeRecord(record);
      } catch (error) {
        throw file.errorAt(['records', index], `${causeOf(error)}.`);
      }
    }),
  );
}
