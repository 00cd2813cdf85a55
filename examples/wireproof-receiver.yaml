# wireproof's own MIL-STD-2045-47001B station as a receiver, in a separate process.
suite: mil47001
role: receiver
address: 127.0.0.1

start: [node, ../dist/cli/main.js, serve, mil47001, '{host}', --accumulation-timeout, 1s]

options:
  accumulationTimeout: 1s
  operator: true
