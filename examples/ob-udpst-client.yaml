# The client of OB-UDPST 9.0.0, the reference implementation. Set UDPST to the path of its binary.
suite: udpstp
role: client
address: 127.0.0.1
key: lab-key-1
keyId: 7

start: ['${UDPST}', -a, '{key}', -y, '{keyId}', -p, '{port}', '{arguments}', '{host}']
arguments:
  upstream: [-u]
  downstream: [-d]
  duration: [-t, '{value}']
  connections: [-C, '{value}']
  maxBandwidth: [-B, '{value}']
  traditionalMtu: [-T]
  noJumbo: [-j]
  randomPayload: [-X]

options:
  checksum: true # It verifies checkSum, and leaves its own zero.
  initiationTimeout: 3s
