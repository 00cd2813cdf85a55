// The profile of an Opstat subject.
import { z } from 'zod';
import { keepSecret } from '../../core/secrets.js';
import { type Micros, parseDuration, SECOND } from '../../core/units.js';
import {
  argumentList,
  checkedCommand,
  commonProfile,
  commonSettings,
  type Profile,
  standInsFor,
  usesPlaceholder,
} from '../../live/profile.js';
import { mapping, scalar, type YamlFile, yesOrNo } from '../../live/yaml-file.js';
import { FIELDS, parseSelection, ROLES, wordsOf } from './protocol.js';
import { REQUIREMENTS } from './requirements.js';

export interface Login {
  user: string;
  /** Without one, the type of the login is "none". */
  password?: string;
}

/** Data of a server that the scenarios can select. */
export interface TestData {
  /** The nine arguments of a SELECT that succeeds. */
  words: string[];
  /** The granularities that the server lists for the variable, in seconds. */
  granularities: number[];
}

export interface OpstatProfile extends Profile {
  login: Login;
  /** How long an answer may take. */
  timeout: Micros;
  /** The arguments of a SELECT of data to use, and of one that the login may not make. */
  data?: string[];
  forbidden?: string[];
  /** The server lets a user in with the type "none" who also has a password, or is unknown. */
  admitsNone?: boolean;
  /** The server carries out TOTAL, PEAK and WITH DATA. */
  computes?: boolean;
  startList?: string[];
  /** The client gives out each value as it has come. */
  showsValues?: boolean;
  /** What was found before the scenarios, or why nothing was. */
  testData?: TestData | string;
}

/** What a scenario knows of a subject, however that is driven. */
export type OpstatSubject = Pick<
  OpstatProfile,
  | 'login'
  | 'timeout'
  | 'data'
  | 'forbidden'
  | 'testData'
  | 'admitsNone'
  | 'computes'
  | 'startList'
  | 'showsValues'
  | 'options'
>;

export const DEFAULT_TIMEOUT: Micros = 5 * SECOND;

export function checkedLoginText(text: string): string {
  if (/[^ -~]|"/.test(text)) throw new Error('a login can carry only printable ASCII, and no quotation mark.');
  return text;
}

export const loginText = scalar(checkedLoginText);

const selection = scalar((text) => {
  const words = wordsOf(text);
  const parsed = parseSelection(words);
  if (!words || typeof parsed === 'string' || words.length > FIELDS.length)
    throw new Error(
      'expected the nine arguments of a SELECT, such as: net rtr1 eth0 ifInOctets 900 1993-02-01 00:00:00 1993-02-01 23:59:59',
    );
  return words;
});

const common = commonSettings(ROLES, 0);

export const PROFILE_SCHEMA = mapping({
  ...common,
  // The state machine of §3.8 serves one client at a time.
  parallel: common.parallel.unwrap().optional(),
  login: mapping({ user: loginText, password: loginText.optional(), passwordEnv: z.string().optional() }),
  startList: argumentList.min(1, 'name the program first.').optional(),
  options: mapping({
    timeout: scalar(parseDuration),
    data: selection,
    forbidden: selection,
    admitsNone: yesOrNo,
    computes: yesOrNo,
    showsValues: yesOrNo,
  })
    .partial()
    .default({}),
});

export const SELECTION_PLACEHOLDERS = [
  'network',
  'device',
  'interface',
  'variable',
  'granularity',
  'startDate',
  'startTime',
  'endDate',
  'endTime',
];
const ADDRESS_PLACEHOLDERS = ['host', 'port', 'address'];
const CLIENT_PLACEHOLDERS = [...ADDRESS_PLACEHOLDERS, 'user', 'password', 'file', ...SELECTION_PLACEHOLDERS];

function loginOf(file: YamlFile, { user, password, passwordEnv }: z.infer<typeof PROFILE_SCHEMA>['login']): Login {
  if (passwordEnv === undefined) return { user, password };
  const place = ['login', 'passwordEnv'];
  if (password !== undefined) file.note(place, 'give password or passwordEnv, not both.');
  const { data, error } = loginText.safeParse(process.env[passwordEnv]);
  if (!process.env[passwordEnv]) file.note(place, `the environment variable ${passwordEnv} is not set.`);
  else if (error) file.note(place, error.issues[0]?.message ?? '');
  return { user, password: data };
}

export async function readProfile(file: YamlFile): Promise<OpstatProfile> {
  const settings = file.parseSettings(PROFILE_SCHEMA, { ...standInsFor('server'), login: { user: '' } });
  const { role, options, address } = settings;
  const isClient = role === 'client';
  if (address.port === 0) file.note(['address'], 'Opstat has no port of its own. Give one, as in 127.0.0.1:18560.');
  if (isClient && !settings.start)
    file.note(['start'], 'this setting is missing. wireproof has to start the client for each scenario.');
  if (!isClient && settings.startList) file.note(['startList'], 'only a client has this.', 'role');
  const profile = await commonProfile(
    file,
    { ...settings, address: { ...address, port: address.port || 1 }, parallel: settings.parallel ?? 1 },
    REQUIREMENTS,
  );
  const [start, startList] = (['start', 'startList'] as const).map((name) => {
    const command = settings[name];
    return command && checkedCommand(file, [name], command, isClient ? CLIENT_PLACEHOLDERS : ADDRESS_PLACEHOLDERS);
  });
  const anyPort =
    isClient && [start, startList ?? start].every((command) => usesPlaceholder(command, 'port', 'address'));
  const login = loginOf(file, settings.login);
  const { user, password = '' } = login;
  keepSecret(password);
  return {
    ...profile,
    ...options,
    ...{ start, startList, anyPort, login },
    perScenario: isClient,
    placeholders: { user, password },
    parallel: !isClient ? profile.parallel : anyPort ? common.parallel.parse(settings.parallel?.toString()) : 1,
    timeout: (options.timeout ?? DEFAULT_TIMEOUT) * profile.tolerance,
  };
}
