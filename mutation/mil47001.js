// The reference peers of MIL-STD-2045-47001, for mutation testing. mutants.js says what this file exports.
import { REFERENCE_CODEC } from '../dist/simulators/mil47001/defects/codec.js';
import { choicesOf, originate } from '../dist/steps/mil47001/subject.js';

const SHARED = ['station', 'transport', 'streams', 'segmentation'];

export const PEERS = {
  originator: ['originator', 'outgoing-transfer', ...SHARED],
  receiver: ['recipient', 'reassembler', ...SHARED],
  'd1-originator': ['basic/outgoing', 'basic/segmentation'],
  'd1-receiver': ['basic/incoming', 'basic/destination', 'basic/segmentation'],
  codec: ['validation'],
};

/** The station validates with the same module, but the figure is that of the vectors. */
export const KILLING_ROLES = { codec: 'codec' };

export function takeOtherPlaces(load) {
  REFERENCE_CODEC.validate = (data) => load('validation').validate(data);
}

export function startResponder({ load, host, settings }) {
  return new (load('station').Station)(host, choicesOf(settings));
}

export function startInitiator(given) {
  return originate({ station: startResponder(given), dispatch: {} }, given.settings, given.setup);
}
