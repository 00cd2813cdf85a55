import { type BitRate, MBIT } from '../../src/core/units.js';
import { type KeyTable, LAB_KEY } from '../../src/suites/udpstp/keys.js';
import { ALGORITHM, CONTROL_PORT, DEFAULT_INDEX, type Direction } from '../../src/suites/udpstp/protocol.js';

export interface PeerSettings {
  keys: KeyTable;
  jumbo: boolean;
  traditionalMtu: boolean;
  /** Fill the optional checkSum. */
  checksum: boolean;
  /** Per connection. It holds whatever the other end asks for. */
  maxRate: BitRate;
}

export interface ServerSettings extends PeerSettings {
  port: number;
  authModes: readonly number[];
  /** Answer requests that fail authentication, with the reason (§5.3.1). */
  troubleshooting: boolean;
  /** Mbit/s to share out in each direction. With a limit, every request must state its maxBandwidth. */
  bandwidthLimit: number | undefined;
  maxConnections: number;
  /** Seconds. */
  maxDuration: number;
  /** Whether the holders of the keys are operators, who may run fixed-rate tests (§4.1). */
  allowFixedRate: boolean;
  /** Parameters that replace those of every request (§7.2.1). */
  coerce: Partial<TestParameters>;
}

/** The fields of a Test Activation Request that a client chooses. */
export type TestParameters = typeof DEFAULT_PARAMETERS;

export const DEFAULT_PARAMETERS = {
  lowThresh: 30,
  upperThresh: 90,
  trialInt: 50,
  testIntTime: 10,
  dscpEcn: 0,
  srIndexConf: DEFAULT_INDEX,
  useOwDelVar: 1,
  highSpeedDelta: 10,
  slowAdjThresh: 3,
  seqErrThresh: 10,
  ignoreOooDup: 1,
  modifierBitmap: 0,
  rateAdjAlgo: ALGORITHM.B as number,
  subIntPeriod: 1000,
};

export interface ClientSettings extends PeerSettings {
  direction: Direction;
  connections: number;
  authMode: number;
  /** Without one, the first key of the table that may be sent. */
  keyId: number | undefined;
  /** Mbit/s to ask for, over all connections; 0 states no need. */
  maxBandwidth: number;
  parameters: Partial<TestParameters>;
}

const PEER_DEFAULTS: PeerSettings = {
  keys: [{ key: LAB_KEY }],
  jumbo: true,
  traditionalMtu: false,
  checksum: false,
  maxRate: 10_000 * MBIT,
};

export const SERVER_DEFAULTS: ServerSettings = {
  ...PEER_DEFAULTS,
  port: CONTROL_PORT,
  authModes: [1, 2],
  troubleshooting: false,
  bandwidthLimit: undefined,
  maxConnections: 32,
  maxDuration: 3600,
  allowFixedRate: false,
  coerce: {},
};

export const CLIENT_DEFAULTS: ClientSettings = {
  ...PEER_DEFAULTS,
  direction: 'down',
  connections: 1,
  authMode: 1,
  keyId: undefined,
  maxBandwidth: 0,
  parameters: {},
};

/** In real time our peer never sends faster than this on a connection, whatever it is asked for. */
export const RATE_CAP: BitRate = 100 * MBIT;
