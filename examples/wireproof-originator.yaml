# wireproof's own MIL-STD-2045-47001B station as an originator, in a separate process.
suite: mil47001
role: originator
address: 127.0.0.1
urn: 1

# prettier-ignore
start: [
  node, ../dist/cli/main.js, connect, mil47001, '{host}', --local, 127.0.0.1, --file, '{file}', --to, '{urn}',
  --ack-timeout, 2s, --ack-requests, '4', --retransmit-timeout, 5s, --out, '{file}.report', '{arguments}',
]
arguments:
  machineAck: [--machine-ack]
  operatorAck: [--operator-ack]
  perishable: [--perish-after, 60s]
  shortLived: [--perish-after, 2s]
  noSegmentAck: [--no-segment-ack]

options:
  ackTimeout: 2s
  ackRequests: 4
  retransmissions: 3
  retransmitTimeout: 5s
