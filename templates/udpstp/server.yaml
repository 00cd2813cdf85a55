# Where the server listens.
address: 127.0.0.1:24601
# local: 127.0.0.3          # the address that wireproof sends from

# The shared key. In its place, keyEnv names an environment variable, and keyFile a file of "id,key" lines.
key: change-me
# keyId: 0

# Without start, the server has to be running already. With {port} in it, each scenario gets a server of its own.
# The command runs beside this file, without a shell. Placeholders: {host} {port} {address} {key} {keyId} {keyFile}
# {arguments}, and ${NAME} for an environment variable.
# start: [my-server, --listen, '{address}', --key, '{key}', '{arguments}']

# What to put in place of {arguments} when a scenario needs an option switched on.
# arguments:
#   bandwidthLimit: [--bandwidth, '{value}']    # Mbit/s
#   maxDuration: [--max-time, '{value}']        # seconds
#   noJumbo: [--no-jumbo]
#   randomPayload: [--random]

# How the server is set. A scenario that needs something undeclared is not applicable.
options:
  jumbo: true
  traditionalMtu: false
  # mode2: false            # whether it accepts authentication mode 2
  # checksum: true          # it verifies the optional checkSum
  # troubleshooting: true   # it answers requests that fail authentication
  # operatorKey: true       # the key may run fixed-rate tests
  # bandwidthLimit: 1000    # Mbit/s, for admission by maxBandwidth
  # maxConnections: 256
  # maxDuration: 60s
  # maxRate: 20Mbit
  # maxRateIndex: 100
  # sameClock: true         # its clock agrees with this machine's; the default on loopback

# parallel: 3               # the most scenarios that run side by side