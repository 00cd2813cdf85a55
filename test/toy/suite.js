// The description of Toy. It leaves out all that is optional: files, playback, peer commands and templates.
import { fileURLToPath } from 'node:url';
import { commonProfile, commonSettings } from '../../dist/src/live/profile.js';
import { mapping } from '../../dist/src/live/yaml-file.js';
import { PORT, REQUIREMENTS, toyJudge } from './judge.js';
import { DEFECTS, ping } from './peers.js';

const folder = fileURLToPath(new URL('.', import.meta.url));
const PROFILE_SCHEMA = mapping(commonSettings(['echoer'], PORT));

async function readProfile(file) {
  const profile = await commonProfile(file, file.parse(PROFILE_SCHEMA), REQUIREMENTS);
  return { ...profile, perScenario: profile.start !== undefined };
}

async function answers(driver) {
  await driver.startResponder({});
  return ping(driver, 0);
}

export const toy = {
  name: 'toy',
  roles: ['echoer'],
  features: folder,
  steps: folder,
  catalogue: async () => REQUIREMENTS,
  defects: async () => DEFECTS,
  protocol: {
    initiator: 'caller',
    responder: 'echoer',
    judge: async () => toyJudge,
    profiles: async () => ({ PROFILE_SCHEMA, readProfile }),
    preflight: async () => ({
      faultOf: async (driver) => ((await answers(driver)) ? undefined : 'the echoer does not answer.'),
      stateOf: async (driver) => ((await answers(driver)) ? 'answers' : 'silent'),
    }),
  },
};
