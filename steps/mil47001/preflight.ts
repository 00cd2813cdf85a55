// Makes sure of a real subject before the scenarios, so that a fault of the set-up is reported once and as that.
import { formatEndpoint } from '../../src/core/datagram.js';
import { CannotJudge } from '../../src/core/errors.js';
import { Random } from '../../src/core/random.js';
import { isPortClosed } from '../../src/live/udp-socket.js';
import { formatAddress } from '../../src/suites/mil47001/header.js';
import type { Layer } from '../../src/suites/mil47001/judge/context.js';
import type { StationProfile } from '../../src/suites/mil47001/profile.js';
import { quotedOutput, requireFit, START_LIMIT, whatItDid } from '../live.js';
import type { Engagement } from '../outcomes.js';
import type { Listed } from '../survey.js';
import { askCodec, VECTORS } from './codec.js';
import { LiveStage, startSubject } from './live-stage.js';
import { Scene } from './scene.js';

const ALWAYS_THERE: Engagement = { state: () => Promise.resolve('answers') };

async function withScene<T>(profile: StationProfile, work: (scene: Scene, stage: LiveStage) => Promise<T>): Promise<T> {
  const stage = new LiveStage(profile, new Random(0));
  try {
    const { bench, subject } = await stage.open();
    return await work(new Scene(bench, subject, stage), stage);
  } finally {
    await stage.close();
  }
}

async function engageCodec(profile: StationProfile): Promise<Engagement> {
  const [revision = 'B'] = profile.revisions;
  const answer = await askCodec(
    profile,
    VECTORS.named(`${revision === 'B' ? '' : `${revision}: `}plain VMF message`).octets,
  );
  if ('accepted' in answer && answer.accepted) return ALWAYS_THERE;
  const { ending, output = '' } = 'crash' in answer ? answer.crash : { ending: 'rejects it', output: answer.output };
  const rule = 'It has to exit with 0 to accept and 1 to reject, or print "accept" or "reject" as its last line.';
  throw new CannotJudge(`the codec is given a plain legal PDU, and ${ending}. ${rule}${quotedOutput(output)}`);
}

function engageOriginator(profile: StationProfile): Promise<Engagement> {
  return withScene(profile, async (scene, stage) => {
    const to = scene.station.transport.sockets.application.local;
    await stage.startOriginator({ to, body: Buffer.from('probe'), wishes: new Set() });
    await scene.wait(
      () => scene.heard.length > 0 || stage.subject?.ending !== undefined,
      START_LIMIT * profile.tolerance,
    );
    if (await scene.wait(() => scene.heard.length > 0, stage.vantage.slack)) return ALWAYS_THERE;
    throw new CannotJudge(
      `the originator sent nothing to ${formatEndpoint(to)}. Check the start command in the profile.${whatItDid(stage.subject)}`,
    );
  });
}

async function engageReceiver(profile: StationProfile, layers: readonly Layer[]): Promise<Engagement> {
  const { address, segmentationPort, identity } = profile;
  const endpoints = { application: address, segmentation: { ...address, port: segmentationPort } };
  const advice = {
    application: `It was asked to acknowledge a message to ${formatAddress(identity)}: give its own address as urn or unitName in the profile. To test the segmentation layer alone, add --tags @segmentation.`,
    segmentation:
      'Check segmentationPort in the profile. To test the application layer alone, add --tags "not @segmentation and not @both-layers".',
  };
  const first = endpoints[layers[0] ?? 'application'];
  const shared = profile.start && (await startSubject(profile, address));
  await requireFit(shared, { ...profile, address: first }, async () => {
    for (const layer of layers) {
      const name = `the receiver at ${formatEndpoint(endpoints[layer])}`;
      if (await isPortClosed(endpoints[layer]))
        return `cannot reach ${name}: nothing listens on that port.${whatItDid(shared)}`;
      if (!(await withScene(profile, (scene) => scene.answersOn([layer]))))
        return `${name} does not answer. ${advice[layer]}${whatItDid(shared)}`;
    }
    return undefined;
  });
  return {
    shared,
    sharesPorts: true,
    async state() {
      if (await isPortClosed(first)) return 'gone';
      return (await withScene(profile, (scene) => scene.answersOn(['application', 'segmentation'])))
        ? 'answers'
        : 'silent';
    },
  };
}

/** Without `scenarios`, any answer will do. */
export function engage(profile: StationProfile, scenarios: readonly Listed[] = []): Promise<Engagement> {
  if (profile.role === 'codec') return engageCodec(profile);
  if (profile.role === 'originator') return engageOriginator(profile);
  const layers = scenarios.flatMap(({ tags }): Layer[] =>
    tags.includes('@segmentation')
      ? ['segmentation']
      : tags.includes('@both-layers')
        ? ['application', 'segmentation']
        : ['application'],
  );
  return engageReceiver(profile, [...new Set(layers)].sort());
}
