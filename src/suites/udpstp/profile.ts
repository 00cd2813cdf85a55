// The profile of a UDPSTP subject.
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { z } from 'zod';
import { isIPv6, isLoopback } from '../../core/datagram.js';
import { causeOf } from '../../core/errors.js';
import { keepSecret } from '../../core/secrets.js';
import { type BitRate, type Micros, parseDuration, parseRate, SECOND } from '../../core/units.js';
import {
  argumentList,
  checkedArguments,
  checkedCommand,
  commonProfile,
  commonSettings,
  type KeyFlags,
  type Profile,
  standInsFor,
  usesPlaceholder,
} from '../../live/profile.js';
import { wholeNumber, mapping, scalar, type YamlFile, yesOrNo } from '../../live/yaml-file.js';
import { KEY_VARIABLE, keyFor, type KeyTable, keyTableOf } from './keys.js';
import { CONTROL_PORT, type Role } from './protocol.js';
import { REQUIREMENTS } from './requirements/index.js';

/** How a subject is set. What is absent is not known, and no scenario presumes it. */
export interface SubjectOptions {
  jumbo: boolean;
  traditionalMtu: boolean;
  troubleshooting: boolean;
  operatorKey: boolean;
  /** Its wall clock agrees with ours to a tenth of a second. */
  sameClock: boolean;
  mode2?: boolean;
  /** It verifies the optional checkSum. */
  checksum?: boolean;
  /** A client asks for a random payload, and a server grants one. */
  randomPayload?: boolean;
  /** Mbit/s. */
  bandwidthLimit?: number;
  maxConnections?: number;
  /** Seconds. */
  maxDuration?: number;
  maxRate?: BitRate;
  maxRateIndex?: number;
  initiationTimeout?: Micros;
}

export const DEFAULT_OPTIONS: SubjectOptions = {
  jumbo: true,
  traditionalMtu: false,
  troubleshooting: false,
  operatorKey: false,
  sameClock: true,
};

const extraArguments = argumentList.optional();

/** What to add to the start command to switch an option on, or to have a client run a certain test. */
const argumentsSchema = mapping({
  traditionalMtu: extraArguments,
  noJumbo: extraArguments,
  randomPayload: extraArguments,
  operatorKey: extraArguments,
  mode2: extraArguments,
  checksum: extraArguments,
  bandwidthLimit: extraArguments,
  maxConnections: extraArguments,
  maxDuration: extraArguments,
  maxRate: extraArguments,
  maxRateIndex: extraArguments,
  upstream: extraArguments,
  downstream: extraArguments,
  duration: extraArguments,
  connections: extraArguments,
  maxBandwidth: extraArguments,
});

export interface UdpstpProfile extends Profile {
  role: Role;
  keys: KeyTable;
  keyId: number;
  options: SubjectOptions;
}

/** What a scenario knows of a subject, however that is driven. */
export type UdpstpSubject = Pick<UdpstpProfile, 'keys' | 'keyId' | 'options'>;

const common = commonSettings(['server', 'client'], CONTROL_PORT);

/** Most scenarios wait for a timer, so that subjects which are started for one each can be many to a core. */
const SUBJECTS_PER_CORE = 4;

export const PROFILE_SCHEMA = mapping({
  ...common,
  parallel: common.parallel.unwrap().optional(),
  key: z.string().min(1, 'the key is empty.').optional(),
  keyEnv: z.string().optional(),
  keyFile: z.string().optional(),
  keyId: wholeNumber(0, 255).optional(),
  options: mapping({
    jumbo: yesOrNo,
    traditionalMtu: yesOrNo,
    troubleshooting: yesOrNo,
    operatorKey: yesOrNo,
    sameClock: yesOrNo,
    mode2: yesOrNo,
    checksum: yesOrNo,
    randomPayload: yesOrNo,
    bandwidthLimit: wholeNumber(1, 32_766),
    maxConnections: wholeNumber(1, 65_535),
    maxDuration: scalar((text) => Math.ceil(parseDuration(text) / SECOND)),
    maxRate: scalar(parseRate),
    maxRateIndex: wholeNumber(0, 65_533),
    initiationTimeout: scalar(parseDuration),
  })
    .partial()
    .default({}),
  arguments: argumentsSchema.default({}),
});

const PLACEHOLDERS = ['host', 'port', 'address', 'key', 'keyId', 'keyFile', 'arguments'];

function keysOf(
  file: YamlFile,
  settings: z.infer<typeof PROFILE_SCHEMA>,
  folder: string,
  flags: KeyFlags,
): { keys: KeyTable; keyFile?: string } {
  keepSecret(settings.key);
  if (flags.key !== undefined || flags.keys !== undefined) {
    return { keys: keyTableOf(flags.key, flags.keys), keyFile: flags.keys && resolve(flags.keys) };
  }
  const { keyEnv } = settings;
  const keyFile = settings.keyFile && resolve(folder, settings.keyFile);
  const key = settings.key ?? (keyFile && keyEnv === undefined ? undefined : process.env[keyEnv ?? KEY_VARIABLE]);
  if (keyEnv !== undefined && !process.env[keyEnv]) file.note(['keyEnv'], 'that environment variable is not set.');
  else if (!key && !keyFile)
    file.note(['key'], 'this setting is missing. Give key, keyEnv or keyFile.', 'keyEnv', 'keyFile');
  try {
    return { keys: keyTableOf(key, keyFile), keyFile };
  } catch (error) {
    file.note(['keyFile'], causeOf(error));
    return { keys: [], keyFile };
  }
}

export async function readProfile(file: YamlFile, flags: KeyFlags): Promise<UdpstpProfile> {
  const settings = file.parseSettings(PROFILE_SCHEMA, standInsFor('server'));
  const profile = await commonProfile(
    file,
    { ...settings, parallel: common.parallel.parse(settings.parallel?.toString()) },
    REQUIREMENTS,
  );
  const { address, local, role } = profile;
  const { keys, keyFile } = keysOf(file, settings, profile.folder, flags);
  const keyId = settings.keyId ?? keys[0]?.id ?? 0;
  const key = keyFor(keys, keyId)?.key;
  if (key === undefined && keys.length > 0) file.note(['keyId'], `the key file has no key with id ${keyId}.`);
  if (local !== undefined && isIPv6(local) !== isIPv6(address.address))
    file.note(['local'], 'it must be of the same IP version as address.', 'address');

  const start = profile.start && checkedCommand(file, ['start'], profile.start, PLACEHOLDERS);
  if (role === 'client' && !start)
    file.note(['start'], 'this setting is missing. wireproof has to start a client for each scenario.');
  if (usesPlaceholder(start, 'keyFile') && !keyFile)
    file.note(['start'], '{keyFile} needs the keyFile setting.', 'keyFile');
  const extras = checkedArguments(file, settings.arguments, start, ['value']);
  const anyPort = usesPlaceholder(start, 'port', 'address');
  const perScenario = role === 'client' || anyPort;
  if (Object.keys(extras).length > 0 && start && !perScenario)
    file.note(['arguments'], 'for a server these need a start command with {port} or {address}.', 'role', 'start');
  // A client that cannot be told the port always comes to the same one.
  const many = settings.parallel ?? Math.min(availableParallelism() * SUBJECTS_PER_CORE, 16);
  const parallel = anyPort ? many : role === 'client' ? 1 : profile.parallel;
  const options = { ...DEFAULT_OPTIONS, sameClock: isLoopback(address.address), ...settings.options };
  return {
    ...profile,
    role: role as Role,
    ...{ start, anyPort, perScenario, parallel, keys, keyId, options },
    sameClock: options.sameClock,
    arguments: extras,
    placeholders: { key: key ?? '', keyId, keyFile: keyFile ?? '' },
  };
}
