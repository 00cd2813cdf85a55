import { profileText } from '../template.js';

const KEYS = `
# The shared key. In its place, keyEnv names an environment variable, and keyFile a file of "id,key" lines.
key: change-me
# keyId: 0
`;

const SERVER = `# Where the server listens.
address: 127.0.0.1:24601
# local: 127.0.0.3          # the address that wireproof sends from
${KEYS}
# Without start, the server has to be running already. With {port} in it, each scenario gets a server of its own.
# The command runs beside this file, without a shell. Placeholders: {host} {port} {address} {key} {keyId} {keyFile}
# {arguments}, and \${NAME} for an environment variable.
# start: [my-server, --listen, '{address}', --key, '{key}', '{arguments}']

# What to put in place of {arguments} when a scenario needs an option switched on.
# arguments:
#   bandwidthLimit: [--bandwidth, '{value}']    # Mbit/s
#   maxDuration: [--max-time, '{value}']        # seconds

# How the server is set. A scenario that needs something undeclared is not applicable.
options:
  jumbo: true
  traditionalMtu: false
  # mode2: false            # whether it accepts authentication mode 2
  # checksum: true          # it fills and verifies the optional checkSum
  # troubleshooting: true   # it answers requests that fail authentication
  # operatorKey: true       # the key may run fixed-rate tests
  # bandwidthLimit: 1000    # Mbit/s, for admission by maxBandwidth
  # maxConnections: 256
  # maxDuration: 60s
  # maxRate: 20Mbit
  # maxRateIndex: 100
`;

const CLIENT = `# Where the client will find wireproof's server. With {port} in start, each scenario gets a port of its own.
address: 127.0.0.1:24601
${KEYS}
# Runs one test, with the client's own defaults. It runs beside this file, without a shell. Placeholders: {host}
# {port} {address} {key} {keyId} {keyFile} {arguments}, and \${NAME} for an environment variable.
start: [my-client, --key, '{key}', '{arguments}', '{address}']

# What to put in place of {arguments} for the test that a scenario needs. Leave out what the client cannot do.
arguments:
  upstream: [--up]
  downstream: [--down]
  duration: [--time, '{value}'] # seconds
  # connections: [--connections, '{value}']
  # maxBandwidth: [--bandwidth, '{value}']    # Mbit/s
  # mode2: [--auth-mode, '2']
  # checksum: [--checksum]

# How the client is set. A scenario that needs something undeclared is not applicable.
options:
  jumbo: true
  traditionalMtu: false
  # initiationTimeout: 3s   # how long it allows for the control phase
`;

const COMMON = `  # sameClock: true         # its clock agrees with this machine's; the default on loopback

# parallel: 3               # scenarios that run side by side; the default is one more than the cores`;

export function template(role: string): string {
  return profileText('udpstp', role, (role === 'server' ? SERVER : CLIENT) + COMMON, 'udpstp.status.auth-fields-zero');
}
