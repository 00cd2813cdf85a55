// The reference peers of MIL-STD-2045-47001, for mutation testing. mutants.js says what this file exports.
import { REFERENCE_CODEC } from '../dist/simulators/mil47001/defects/codec.js';

export const PEERS = {
  codec: ['validation'],
};

/** The station validates with the same module, but the figure is that of the vectors. */
export const KILLING_ROLES = { codec: 'codec' };

export function takeOtherPlaces(load) {
  REFERENCE_CODEC.validate = (data) => load('validation').validate(data);
}
