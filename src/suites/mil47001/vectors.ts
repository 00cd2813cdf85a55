import { z } from 'zod';
import { fieldFile, VECTOR_SHAPE, vectorFile, VectorSet } from '../../live/vector-files.js';
import { hexadecimal, mapping, wholeNumber } from '../../live/yaml-file.js';
import { PDU_SHAPE } from './document.js';

export const FIELD_FILE = fieldFile(PDU_SHAPE);

const vector = mapping({
  ...VECTOR_SHAPE,
  octets: hexadecimal,
  /** This many zeros follow `octets`, and `userData`. */
  zeros: wholeNumber(0, 2 ** 21).default(0),
  ...PDU_SHAPE,
}).transform((fields) => {
  const filled = (start: Buffer = Buffer.alloc(0)): Buffer => Buffer.concat([start], start.length + fields.zeros);
  return { ...fields, octets: filled(fields.octets), userData: filled(fields.userData) };
});

export type Vector = z.infer<typeof vector>;

export const VECTOR_FILE = vectorFile('mil47001', vector);

export const VECTORS = new VectorSet('mil47001', VECTOR_FILE, ({ name, octets }) => [[name, octets]]);
