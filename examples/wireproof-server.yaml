# wireproof's own server, as a separate process.
suite: udpstp
role: server
address: 127.0.0.1
keyFile: lab.keys

start: [node, ../dist/cli/main.js, serve, udpstp, '{address}', --keys, '{keyFile}', '{arguments}']
arguments:
  traditionalMtu: [--traditional-mtu]
  noJumbo: [--no-jumbo]
  operatorKey: [--allow-fixed-rate]
  checksum: [--checksum]
  bandwidthLimit: [--bandwidth-limit, '{value}Mbit']
  maxConnections: [--max-connections, '{value}']
  maxDuration: [--max-duration, '{value}s']
  maxRate: [--max-rate, '{value}Mbit']
  maxRateIndex: [--max-rate, '{value}Mbit'] # Up to 1 Gbit/s, row n of its table is n Mbit/s.

options:
  mode2: true
  randomPayload: true
