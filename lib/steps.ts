// import … from 'wireproof/steps', in a file for --steps.
export type { TappedPacket } from '../engine/traffic/recording.js';
export { defineStep, type Scenario } from '../steps/own-steps.js';
