// The reference peers as subjects: set to what a scenario asks of one.
import type { KeyTable } from '../../src/suites/udpstp/keys.js';
import type { SubjectOptions } from '../../src/suites/udpstp/profile.js';
import { RANDOM_PAYLOAD } from '../../src/suites/udpstp/protocol.js';
import type { UdpstpClientSetup } from '../../src/suites/udpstp/setup.js';
import { rateOfRow } from './rate-table.js';
import type { ClientSettings, ServerSettings } from './settings.js';

/** The reference server, set as a profile would declare it. */
export function serverSettingsFor(options: SubjectOptions, keys: KeyTable): Partial<ServerSettings> {
  const { mode2, operatorKey, maxRateIndex } = options;
  const limit = maxRateIndex === undefined ? {} : { maxRate: rateOfRow(maxRateIndex) };
  return { ...options, ...limit, keys, authModes: mode2 ? [1, 2] : [1], allowFixedRate: operatorKey };
}

export function clientSettingsFor({ options, duration, ...request }: UdpstpClientSetup): Partial<ClientSettings> {
  const parameters = {
    ...(duration !== undefined && { testIntTime: duration }),
    ...(options.randomPayload && { modifierBitmap: RANDOM_PAYLOAD }),
  };
  return { ...options, ...request, parameters, authMode: options.mode2 ? 2 : 1 };
}
