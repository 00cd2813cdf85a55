import { profileText } from '../template.js';

const STATION = `# Where the station listens. wireproof's own station uses the same two ports, on an address of its own.
address: 127.0.0.1:1581
# local: 127.0.0.3
# segmentationPort: 1624
`;

const ROLES: Record<string, string> = {
  receiver: `${STATION}
# Its address in headers: urn or unitName. peerUrn is wireproof's.
urn: 2
# peerUrn: 1

# Without start, the station has to be running already. The command runs beside this file, without a shell.
# Placeholders: {host} {port} {segmentationPort}, and \${NAME} for an environment variable.
# start: [my-station, --listen, '{host}']

# How the station is set. A scenario that needs something undeclared is not applicable.
options:
  segmentSize: 496
  # accumulationTimeout: 5s
  # operator: true          # something answers for the operator within 5 s
`,
  originator: `${STATION}
# Sends {file} to the station {urn} at {host}. It runs beside this file, without a shell. Further placeholders:
# {port} {segmentationPort} {arguments}, and \${NAME} for an environment variable.
start: [my-station, --send, '{file}', --to, '{urn}', '{arguments}', '{host}']

# What to put in place of {arguments} for the message that a scenario needs. Leave out what the station cannot do.
arguments:
  machineAck: [--machine-ack]
  # perishable: [--perish-after, 60s]
  # segmentAck: [--segment-ack]
  # noSegmentAck: [--no-segment-ack]

# How the station is set. A scenario that needs something undeclared is not applicable.
options:
  segmentSize: 496
  # ackTimeout: 10s         # until an Acknowledgment Request
  # ackRequests: 3          # until it aborts
  # retransmissions: 3
  # retransmitTimeout: 5s
`,
  codec: `# Is given each vector, in binary as {file} or in hexadecimal as {hex}. It exits with 0 to accept and 1 to reject,
# or prints "accept" or "reject" as its last line. It runs beside this file, without a shell.
start: [my-codec, --validate, '{file}']

# The revisions that it reads: any of B, C and D1, which is D with change 1.
revisions: [B]
`,
};

export function template(role: string): string {
  return profileText('mil47001', role, ROLES[role] ?? '', 'mil47001.header.padding');
}
