// What tshark and the dissector each find in every frame of a capture, in one form.
import { readCaptureFile } from '../../src/capture/capture-file.js';
import { Dissector } from '../../src/capture/dissector.js';
import { u16 } from '../../src/core/octets.js';
import { Input } from '../../src/input/octet-source.js';

const FIELDS =
  'frame.number frame.protocols ip.src ip.dst ipv6.src ipv6.dst udp.srcport udp.dstport udp.length tcp.srcport tcp.dstport tcp.len'.split(
    ' ',
  );
export const TSHARK_FIELDS = ['-T', 'fields', ...FIELDS.flatMap((field) => ['-e', field])];

/** These only quote a packet. */
const QUOTING = /:(icmp|icmpv6|nhrp|sflow)(:.*|$)/;
/** After UDP, these show that the datagram is a tunnel's. */
const TUNNEL = /^(vxlan|vxlan_gpe|geneve|gtp|l2tp|gre|mpls|tzsp)$/;
const GTP_CONTROL_PORT = 2123;

/** By frame number: whether the frame has UDP and TCP at any depth, and its innermost packet of either. */
export function tsharkFrames(output) {
  const frames = new Map();
  for (const line of output.split('\n').filter(Boolean)) {
    const values = Object.fromEntries(line.split('\t').map((value, index) => [FIELDS[index], value]));
    const layers = values['frame.protocols'].replace(QUOTING, '').split(':');
    const last = layers.findLastIndex((layer) => layer === 'udp' || layer === 'tcp');
    const around = layers.slice(0, last + 1);
    const field = (layer, name) =>
      values[`${layer}.${name}`].split(',')[around.filter((each) => each === layer).length - 1];
    const [ip, transport] = [around.findLast((layer) => layer === 'ip' || layer === 'ipv6'), layers[last]];
    const ports = ip && [field(transport, 'srcport'), field(transport, 'dstport')].map(Number);
    const innermost = ip &&
      (!TUNNEL.test(layers[last + 1] ?? '') || ports.includes(GTP_CONTROL_PORT)) && {
        source: field(ip, 'src'),
        destination: field(ip, 'dst'),
        ports,
        length: Number(field(transport, transport === 'udp' ? 'length' : 'len')),
      };
    frames.set(Number(values['frame.number']), {
      udp: layers.includes('udp'),
      tcp: layers.includes('tcp'),
      innermost: innermost || undefined,
    });
  }
  return frames;
}

export async function ourFrames(path) {
  const frames = new Map();
  let innermost;
  const dissector = new Dissector({
    packet({ source, destination, protocol, data, start, length }) {
      const ports = [u16(data, start), u16(data, start + 2)];
      // A datagram may be shorter than its packet.
      const size =
        protocol === 17 ? Math.min(u16(data, start + 4) || length, length) : length - (data[start + 12] >> 4) * 4;
      innermost = { source, destination, ports, length: size };
    },
  });
  await readCaptureFile(new Input(path), {
    numberedRecord: () => frames.set(++dissector.frameNumber, { udp: false, tcp: false, innermost: undefined }),
    frame(frame) {
      const { udp, tcp } = dissector.counts;
      innermost = undefined;
      dissector.frame(frame);
      frames.set(dissector.frameNumber, {
        udp: dissector.counts.udp > udp,
        tcp: dissector.counts.tcp > tcp,
        innermost,
      });
    },
  });
  return frames;
}
