# wireproof's own MIL-STD-2045-47001D station as a receiver in S/R Basic, in a separate process and with short timers.
suite: mil47001
role: receiver
address: 127.0.0.1
revisions: [D1]

# prettier-ignore
start: [
  node, ../dist/cli/main.js, serve, mil47001, '{host}', --revision, D1, --segment-timeout, 3s, --initial-interval, 200ms,
]

options:
  procedures: basic
  segmentTimeout: 3s
  initialInterval: 200ms
