import { UNKNOWN_VANTAGE } from '../../src/core/judge.js';
import type { YamlFile } from '../../src/live/yaml-file.js';
import { UdpstpJudge } from '../../src/suites/udpstp/judge/judge.js';
import { readProfile } from '../../src/suites/udpstp/profile.js';
import { playAgainst, Recorder } from '../../steps/udpstp/against.js';
import { engage } from '../../steps/udpstp/preflight.js';
import type { KeyFlags } from '../flags.js';
import type { LiveSubject } from '../suite.js';
import { givenKeys } from './keys.js';

export async function subject(file: YamlFile, flags: KeyFlags): Promise<LiveSubject> {
  const profile = await readProfile(file, flags);
  return {
    profile,
    engage: () => engage(profile),
    rehearse(options) {
      const given = givenKeys(options);
      const keys = given.length > 0 ? given : profile.keys;
      const recorder = new Recorder(keys);
      return {
        judge: new UdpstpJudge({
          ledger: options.ledger,
          ports: options.ports,
          keys,
          vantage: UNKNOWN_VANTAGE,
          onPdu: recorder.onPdu,
        }),
        play: (signal, recording) => playAgainst(profile, recorder, signal, recording),
      };
    },
  };
}
