# Where the client will find wireproof's server. With {port} in start, each scenario gets a port of its own.
address: 127.0.0.1:24601

# The shared key. In its place, keyEnv names an environment variable, and keyFile a file of "id,key" lines.
key: change-me
# keyId: 0

# Runs one test, with the client's own defaults. It runs beside this file, without a shell. Placeholders: {host}
# {port} {address} {key} {keyId} {keyFile} {arguments}, and ${NAME} for an environment variable.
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
  # randomPayload: [--random]

# How the client is set. A scenario that needs something undeclared is not applicable.
options:
  jumbo: true
  traditionalMtu: false
  # initiationTimeout: 3s   # how long it allows for the control phase
  # sameClock: true         # its clock agrees with this machine's; the default on loopback

# parallel: 3               # the most scenarios that run side by side