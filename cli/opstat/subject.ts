import type { YamlFile } from '../../src/live/yaml-file.js';
import { OpstatJudge } from '../../src/suites/opstat/judge/judge.js';
import { readProfile } from '../../src/suites/opstat/profile.js';
import { playAgainst, Recorder } from '../../steps/opstat/against.js';
import { engage } from '../../steps/opstat/preflight.js';
import type { LiveSubject } from '../suite.js';

export async function subject(file: YamlFile): Promise<LiveSubject> {
  const profile = await readProfile(file);
  return {
    profile,
    engage: () => engage(profile),
    rehearse({ ledger, ports }) {
      if (profile.role !== 'server') throw file.errorAt(['role'], 'a recording can be played to a server only.');
      const recorder = new Recorder();
      return {
        judge: new OpstatJudge({ ledger, ports, onLine: recorder.onLine }),
        play: (signal, recording) => playAgainst(profile, recorder, signal, recording),
      };
    },
  };
}
