# An MRT record for "wireproof encode".
suite: mrt
records:
  - time: 1300475700
    type: BGP4MP
    subtype: MESSAGE_AS4
    peerAs: 64496
    peerIp: 192.0.2.85
    localAs: 64497
    localIp: 198.51.100.4
    message:
      announced: [203.0.113.0/24]
      attributes: { origin: IGP, asPath: 64496 64511 64502, nextHop: 192.0.2.85, communities: '64496:14' }
