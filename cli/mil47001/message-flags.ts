// What `simulate mil47001` and `connect mil47001` make of their flags.
import { basename } from 'node:path';
import type { Endpoint } from '../../src/core/datagram.js';
import { attempt, CannotJudge } from '../../src/core/errors.js';
import type { LinkSettings } from '../../src/core/link.js';
import { Random } from '../../src/core/random.js';
import { readStart } from '../../src/core/text-file.js';
import { type Micros } from '../../src/core/units.js';
import { COMPRESSION, DEFAULT_SEGMENT_SIZE, LARGEST_BLOCK } from '../../src/suites/mil47001/codes.js';
import type { Address } from '../../src/suites/mil47001/header.js';
import { fileMessage, type MessageOrder, noise } from '../../simulators/mil47001/file-message.js';
import type { Delivery, Dispatch, Originator } from '../../simulators/mil47001/originator.js';
import { type StationSettings, suitedTo } from '../../simulators/mil47001/settings.js';
import type { TrafficFlags } from '../flags.js';

export interface MessageFlags
  extends
    TrafficFlags,
    MessageOrder,
    Partial<Pick<StationSettings, 'segmentSize' | 'ackTimeout' | 'ackRequests' | 'pace'>> {
  size: number;
  file?: string;
  compress?: keyof typeof COMPRESSION;
  retransmissions: number;
  retransmitTimeout?: Micros;
  segmentAck: boolean;
}

export function stationSettingsOf(
  { segmentSize, ackTimeout, ackRequests, pace }: MessageFlags,
  link: Partial<LinkSettings>,
): Partial<StationSettings> {
  const given = Object.entries({ segmentSize, ackTimeout, ackRequests, pace }).filter(
    ([, value]) => value !== undefined,
  );
  return {
    ...suitedTo({ ...link, rate: pace ?? link.rate }, segmentSize ?? DEFAULT_SEGMENT_SIZE),
    ...Object.fromEntries(given),
  };
}

export function bodyOf({ file, size, seed }: MessageFlags): Buffer {
  if (file === undefined) return noise(new Random(seed).fork('body'), size);
  const body = attempt(`cannot read ${file}`, () => readStart(file, LARGEST_BLOCK + 1));
  if (body.length === 0 || body.length > LARGEST_BLOCK)
    throw new CannotJudge(`${file} cannot be sent: a message has 1 to ${LARGEST_BLOCK} octets.`);
  return body;
}

export function sendMessage(
  originator: Originator,
  body: Buffer,
  flags: MessageFlags,
  recipients: Address[] | undefined,
  to: Endpoint,
  override?: Dispatch,
): Delivery {
  const { file, compress, retransmissions, retransmitTimeout } = flags;
  const fileName =
    file === undefined
      ? undefined
      : basename(file)
          .replace(/[^ -~]/g, '_')
          .slice(0, 64);
  const messages = [fileMessage(originator, body, { ...flags, fileName })];
  const pdu = originator.compose({ recipients, messages, compression: compress && COMPRESSION[compress] });
  return originator.send(pdu, to, {
    retransmissions,
    retransmitTimeout,
    segmentAck: flags.segmentAck ? 'when-segmented' : 'never',
    ...override,
  });
}
