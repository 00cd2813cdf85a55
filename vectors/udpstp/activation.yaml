# The fields were read from the octets with Python's struct module, by the figures of RFC 9946. Absent ones are zero.
schema: 1
suite: udpstp
vectors:
  - name: Test Activation Request, downstream
    source: OB-UDPST 9.0.0, frame 9 of examples/captures/down-20m-algo-b.pcap.gz
    pdu: activation
    octets: >-
      ace20014 0200001e 005a0032 00050000 ffff000a 0003000a 01000000 00000000
      00000000 00000000 00000000 00000000 00000000 00000000 03e80000 00000001
      6b2721e3 b075f11c ee09b9d2 c9fac6af 04066c77 1726fa56 2ddcf275 c199dc26
      ff8f2a83 00000000
    signed: { by: client, key: lab-key-1, setupTime: 1797726691 }
    fields:
      pduId: 0xACE2
      protocolVer: 20
      cmdRequest: 2
      lowThresh: 30
      upperThresh: 90
      trialInt: 50
      testIntTime: 5
      srIndexConf: 0xFFFF
      highSpeedDelta: 10
      slowAdjThresh: 3
      seqErrThresh: 10
      ignoreOooDup: 1
      subIntPeriod: 1000
      authMode: 1
      authUnixTime: 1797726691
      authDigest: 'b075f11cee09b9d2c9fac6af04066c771726fa562ddcf275c199dc26ff8f2a83'

  - name: Test Activation Response, upstream, with a checkSum
    source: OB-UDPST 9.0.0, frame 11 of examples/captures/up-10m-header-checksum.pcap.gz
    pdu: activation
    octets: >-
      ace20014 0101001e 005a0032 00050000 ffff000a 0003000a 01000000 00000000
      00000000 00000000 0000c350 00000000 00000000 800004c6 03e80000 00000001
      6b27221b 54f19c54 6caf8126 fc19f54a bbda2688 07cb4fbe 5442148f fac96aaa
      ca6156d2 00007d18
    signed: { by: server, key: lab-key-1, setupTime: 1797726747 }
    checksum: right
    fields:
      pduId: 0xACE2
      protocolVer: 20
      cmdRequest: 1
      cmdResponse: 1
      lowThresh: 30
      upperThresh: 90
      trialInt: 50
      testIntTime: 5
      srIndexConf: 0xFFFF
      highSpeedDelta: 10
      slowAdjThresh: 3
      seqErrThresh: 10
      ignoreOooDup: 1
      srStruct:
        txInterval2: 50000
        udpAddon2: 0x800004C6
      subIntPeriod: 1000
      authMode: 1
      authUnixTime: 1797726747
      authDigest: '54f19c546caf8126fc19f54abbda268807cb4fbe5442148ffac96aaaca6156d2'
      checkSum: 0x7D18
