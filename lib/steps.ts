// import … from 'wireproof/steps', in a file for --steps.
export { defineStep, type Scenario, type TappedPacket } from '../steps/own-steps.js';
