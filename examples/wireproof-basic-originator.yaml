# wireproof's own MIL-STD-2045-47001D station as an originator in S/R Basic, in a separate process and with short timers.
suite: mil47001
role: originator
address: 127.0.0.1
revisions: [D1]

# prettier-ignore
start: [
  node, ../dist/cli/main.js, connect, mil47001, '{host}', --revision, D1, --local, 127.0.0.1, --file, '{file}',
  --to, '{urn}', --ack-timeout, 1s, --ack-requests, '3', --initial-round-trip, 300ms, --retransmit-timeout, 5s,
  --out, '{file}.report', '{arguments}',
]
arguments:
  machineAck: [--machine-ack]
  priority: [--priority]
  largestCreditLimit: [--credit-limit, '16']

options:
  procedures: basic
  creditLimit: 5
  segmentRetries: 2
  ackTimeout: 1s
  ackRequests: 3
  initialRoundTrip: 300ms
  retransmissions: 3
  retransmitTimeout: 5s
