# Where the station listens. wireproof's own station uses the same two ports, on an address of its own.
address: 127.0.0.1:1581
# local: 127.0.0.3
# segmentationPort: 1624
# group: 239.1.2.3          # a multicast or broadcast address at which it listens too

# The revision that it follows: B, C, or D1 for D with change 1. And udp or tcp.
# revisions: [B]
# transport: udp

# Its address in headers: urn or unitName. peerUrn is wireproof's.
urn: 2
# peerUrn: 1

# Without start, the station has to be running already. The command runs beside this file, without a shell.
# Placeholders: {host} {port} {segmentationPort}, and ${NAME} for an environment variable.
# start: [my-station, --listen, '{host}']

# How the station is set. A scenario that needs something undeclared is not applicable.
options:
  segmentSize: 496
  # accumulationTimeout: 5s
  # operator: true          # something answers for the operator within 5 s
  # For the segmentation of revision D1:
  # procedures: basic       # or enhanced
  # segmentTimeout: 210s    # MAX_ISRIT_VALUE
  # initialInterval: 30s    # IISRIT
