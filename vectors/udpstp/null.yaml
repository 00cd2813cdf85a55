# The fields were read from the octets with Python's struct module, by the figures of RFC 9946. Absent ones are zero.
schema: 1
suite: udpstp
vectors:
  - name: Null Request
    source: OB-UDPST 9.0.0, frame 8 of examples/captures/down-20m-algo-b.pcap.gz
    pdu: 'null'
    octets: >-
      dead0014 01000001 6b2721e3 41f5d848 45346fac 4f7f5830 05ce78f8 2a0b72b3
      e00e19be 7c5c0471 96f87959 00000000
    signed: { by: server, key: lab-key-1, setupTime: 1797726691 }
    fields:
      pduId: 0xDEAD
      protocolVer: 20
      cmdRequest: 1
      authMode: 1
      authUnixTime: 1797726691
      authDigest: '41f5d84845346fac4f7f583005ce78f82a0b72b3e00e19be7c5c047196f87959'
