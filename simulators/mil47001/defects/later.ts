// Defects of stations of revisions C and D. One that stations of B can have too is named after that, with its revision.
import { type Host, hostWith } from '../../../src/core/host.js';
import type { RequirementName } from '../../../src/core/requirements.js';
import type { Accept } from '../../../src/core/stream.js';
import { FORMAT, type Role, VERSION_REPLY } from '../../../src/suites/mil47001/codes.js';
import { counterpartOf, SHARED_EXCHANGE_RULES } from '../../../src/suites/mil47001/counterparts.js';
import { decodeApplicationPdu, encodeApplicationPdu } from '../../../src/suites/mil47001/header-codec.js';
import { isBroadcast } from '../../../src/suites/mil47001/header.js';
import { withData } from '../rewriting.js';
import { type Defect, readsMessages, type Seed, sendsMessages } from './defect.js';
import { MESSAGE_DEFECTS } from './messages.js';

function added(name: string, rule: RequirementName<'laterExchanges'>, seed: Seed, ...roles: Role[]): Defect {
  return { name, breaks: `mil47001.${rule}`, roles: ['receiver', ...roles], seed };
}

/** Changes how a station uses each of its connections. */
function inStreams(change: (accept: Accept) => Accept): Seed {
  return () => ({
    host: (host: Host) =>
      hostWith(host, {
        listen: (port, accept) => host.listen(port, change(accept)),
        connect: (remote, accept, fail) => host.connect(remote, change(accept), fail),
      }),
  });
}

const ADDED: Defect[] = [
  added('refuses-later-versions', 'response.later-version', (rewrite) => ({
    incoming: rewrite.headers(({ version }) => (version > 4 ? 'drop' : undefined)),
  })),
  added('acks-broadcast', 'ack.broadcast-urn', (rewrite) => ({
    incoming: rewrite.headers(({ recipients }) =>
      recipients?.some(isBroadcast) ? { recipients: [{ urn: 2 }] } : undefined,
    ),
  })),
  added('answers-the-original', 'response.outer-only', (rewrite) => ({
    incoming(datagram, forward) {
      const pdu = rewrite.applicationOf(datagram);
      forward(datagram);
      if (pdu?.header.messages[0]?.format === FORMAT.forwarded) forward(withData(datagram, pdu.userData));
    },
  })),
  added(
    'unsigned-receipt',
    'response.expected',
    readsMessages(() => ({ security: undefined })),
  ),
  added('no-version-reply', 'response.version', (rewrite) => ({
    outgoing: rewrite.headers(({ version }) => (version === VERSION_REPLY ? 'drop' : undefined)),
  })),
  added('responds-by-datagram', 'response.reliable', () => ({ settings: { segmentSize: 60_000 } })),
  added('answers-name-by-urn', 'response.special', (rewrite) => ({
    outgoing: rewrite.headers(() => ({ recipients: [{ urn: 1 }] })),
  })),
  added(
    'responds-as-binary-file',
    'response.same-format',
    sendsMessages(() => ({ format: FORMAT.binaryFile, standardVersion: undefined, identification: undefined })),
  ),
  added('answers-to-source-port', 'lower-layer.port', (rewrite) => {
    let port: number | undefined;
    return {
      incoming(datagram, forward) {
        port = rewrite.applicationOf(datagram) && datagram.source.port;
        forward(datagram);
      },
      outgoing(datagram, forward) {
        const moved = port && rewrite.applicationOf(datagram) && { ...datagram.destination, port };
        forward(moved ? { ...datagram, destination: moved } : datagram);
      },
    };
  }),
  added(
    'no-header-size-in-stream',
    'stream.sizes',
    inStreams((accept) => (connection) => {
      const write = (data: Buffer): boolean => {
        const { pdu } = decodeApplicationPdu(data);
        return connection.write(
          pdu ? encodeApplicationPdu({ ...pdu, header: { ...pdu.header, headerSize: undefined } }) : data,
        );
      };
      return accept({ ...connection, write });
    }),
    'originator',
  ),
  added(
    'one-pdu-for-each-read',
    'stream.framing',
    inStreams((accept) => (connection) => {
      const handler = accept(connection);
      const data = (octets: Buffer): void => {
        const { headerSize = Infinity, messages = [] } = decodeApplicationPdu(octets).pdu?.header ?? {};
        const length = messages.reduce((sum, { size = 0 }) => sum + size, headerSize);
        if (length <= octets.length) handler.data(octets.subarray(0, length));
      };
      return { ...handler, data };
    }),
    'originator',
  ),
];

/** One for each rule. */
const SHARED = Object.keys(SHARED_EXCHANGE_RULES).flatMap(
  (name) => MESSAGE_DEFECTS.find(({ breaks }) => breaks === `mil47001.${name}`) ?? [],
);

export const LATER_DEFECTS: Defect[] = [...SHARED, ...ADDED].flatMap((defect) =>
  (['C', 'D1'] as const).flatMap((revision) => {
    const breaks = counterpartOf(defect.breaks, revision);
    return breaks === undefined ? [] : { ...defect, name: `${defect.name}-${revision.toLowerCase()}`, breaks };
  }),
);
