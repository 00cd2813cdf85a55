import type { YamlFile } from '../../src/live/yaml-file.js';
import { readProfile } from '../../src/suites/mil47001/profile.js';
import { playAgainst, Recorder } from '../../steps/mil47001/against.js';
import { engage } from '../../steps/mil47001/preflight.js';
import type { LiveSubject } from '../suite.js';
import { captureJudge } from './captures.js';

export async function subject(file: YamlFile): Promise<LiveSubject> {
  const profile = await readProfile(file);
  return {
    profile,
    engage: (scenarios) => engage(profile, scenarios),
    rehearse(options) {
      if (profile.role !== 'receiver') throw file.errorAt(['role'], 'a recording can be played to a receiver only.');
      const recorder = new Recorder();
      return {
        judge: captureJudge(options, recorder.onPdu),
        play: (signal, recording) => playAgainst(profile, recorder, signal, recording),
      };
    },
  };
}
