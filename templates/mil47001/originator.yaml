# Where the station listens. wireproof's own station uses the same two ports, on an address of its own.
address: 127.0.0.1:1581
# local: 127.0.0.3
# segmentationPort: 1624

# The revision that it follows: B, C, or D1 for D with change 1. And udp or tcp.
# revisions: [B]
# transport: udp

# Its address in headers, if that is to be checked: urn or unitName.
# urn: 1

# Sends {file} to the station {urn} at {host}. It runs beside this file, without a shell. Further placeholders:
# {port} {segmentationPort} {revision} {arguments}, and ${NAME} for an environment variable.
start: [my-station, --send, '{file}', --to, '{urn}', '{arguments}', '{host}']

# What to put in place of {arguments} for the message that a scenario needs. Leave out what the station cannot do.
arguments:
  machineAck: [--machine-ack]
  # operatorAck: [--operator-ack]
  # perishable: [--perish-after, 60s]
  # shortLived: [--perish-after, 2s]
  # segmentAck: [--segment-ack]
  # noSegmentAck: [--no-segment-ack]
  # priority: [--priority]                     # a precedence above routine
  # largestCreditLimit: [--credit-limit, '16'] # in D1

# How the station is set. A scenario that needs something undeclared is not applicable.
options:
  segmentSize: 496
  # ackTimeout: 10s         # until an Acknowledgment Request
  # ackRequests: 3          # until it aborts
  # retransmissions: 3
  # retransmitTimeout: 5s
  # For the segmentation of revision D1, in which ackTimeout is MAX_RFAIT_VALUE and ackRequests is RFARL:
  # procedures: basic       # or enhanced
  # creditLimit: 5          # SCL
  # segmentRetries: 2       # SRCL
  # initialRoundTrip: 30s   # IRTD
