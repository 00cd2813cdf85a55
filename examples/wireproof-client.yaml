# wireproof's own client, as a separate process.
suite: udpstp
role: client
address: 127.0.0.1
key: lab-key-1

start:
  [node, ../dist/cli/main.js, connect, udpstp, '{address}', --key, '{key}', --out, ../reports/client, '{arguments}']
arguments:
  upstream: [--direction, up]
  downstream: [--direction, down]
  duration: [--duration, '{value}s']
  connections: [--connections, '{value}']
  maxBandwidth: [--max-bandwidth, '{value}Mbit']
  mode2: [--auth-mode, '2']
  checksum: [--checksum]
  traditionalMtu: [--traditional-mtu]
  noJumbo: [--no-jumbo]

options:
  initiationTimeout: 3s
