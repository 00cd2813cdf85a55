import { type BitRate, MBIT } from '../../src/core/units.js';
import type { KeyTable } from '../../src/suites/udpstp/keys.js';
import { ALGORITHM, type Direction, INDEX_IS_START } from '../../src/suites/udpstp/protocol.js';
import { rowForRate } from '../../simulators/udpstp/rate-table.js';
import type { ClientSettings, PeerSettings } from '../../simulators/udpstp/settings.js';

export interface PeerFlags {
  checksum?: boolean;
  jumbo: boolean;
  traditionalMtu?: boolean;
}

export interface TestFlags extends PeerFlags {
  direction: Direction;
  /** Seconds. */
  duration?: number;
  startRate?: BitRate;
  fixedRate?: BitRate;
  algorithm: 'B' | 'C';
  connections?: number;
  authMode: number;
  keyId?: number;
  maxBandwidth?: BitRate;
}

export function peerSettingsOf(
  { checksum = false, jumbo, traditionalMtu = false }: PeerFlags,
  keys: KeyTable,
): Omit<PeerSettings, 'maxRate'> {
  return { keys, checksum, jumbo, traditionalMtu };
}

export function clientSettingsOf(flags: TestFlags, keys: KeyTable): Partial<ClientSettings> {
  const {
    direction,
    duration,
    startRate,
    fixedRate,
    algorithm,
    connections = 1,
    authMode,
    keyId,
    maxBandwidth = 0,
  } = flags;
  const rate = startRate ?? fixedRate;
  const parameters = {
    rateAdjAlgo: ALGORITHM[algorithm],
    ...(duration === undefined ? {} : { testIntTime: duration }),
    // A rate on the command line is that of the whole test.
    ...(rate === undefined
      ? {}
      : { srIndexConf: rowForRate(rate / connections), modifierBitmap: fixedRate === undefined ? INDEX_IS_START : 0 }),
  };
  return {
    ...peerSettingsOf(flags, keys),
    direction,
    connections,
    authMode,
    keyId,
    maxBandwidth: Math.ceil(maxBandwidth / MBIT),
    parameters,
  };
}
