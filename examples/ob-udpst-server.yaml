# The server of OB-UDPST 9.0.0, the reference implementation. Set UDPST to the path of its binary.
suite: udpstp
role: server
address: 127.0.0.1
keyFile: lab.keys

start: ['${UDPST}', -K, '{keyFile}', -p, '{port}', '{arguments}', '{host}']
arguments:
  traditionalMtu: [-T]
  noJumbo: [-j]
  randomPayload: [-X]
  operatorKey: [] # It grants a fixed rate to every key.
  bandwidthLimit: [-B, '{value}']
  maxDuration: [-t, '{value}']
  maxRateIndex: [-I, '{value}']

options:
  mode2: false
  checksum: true # It verifies checkSum, and leaves its own zero.
  maxConnections: 256
