# The fields were read from the octets with Python's struct module, by the figures of RFC 9946. Absent ones are zero.
schema: 1
suite: udpstp
vectors:
  - name: Setup Request
    source: OB-UDPST 9.0.0, frame 6 of examples/captures/down-20m-algo-b.pcap.gz
    pdu: setup
    octets: >-
      ace10014 00012ef5 01000000 00000101 6b2721e3 d677bd18 d179943a 73d32000
      9ae77bea 0db695c7 8e14272c cc12a2ab e6e98285 00000000
    signed: { by: client, key: lab-key-1, setupTime: 1797726691 }
    fields:
      pduId: 0xACE1
      protocolVer: 20
      mcCount: 1
      mcIdent: 12021
      cmdRequest: 1
      modifierBitmap: 1
      authMode: 1
      authUnixTime: 1797726691
      authDigest: 'd677bd18d179943a73d320009ae77bea0db695c78e14272ccc12a2abe6e98285'

  - name: Setup Response that accepts
    source: OB-UDPST 9.0.0, frame 7 of examples/captures/down-20m-algo-b.pcap.gz
    pdu: setup
    octets: >-
      ace10014 00012ef5 02010000 ec5d0101 6b2721e3 83c62092 845b7807 8be40688
      632fcd1d 142ceb39 bc3e0b80 f3385bc9 8c889c7e 00000000
    signed: { by: server, key: lab-key-1, setupTime: 1797726691 }
    fields:
      pduId: 0xACE1
      protocolVer: 20
      mcCount: 1
      mcIdent: 12021
      cmdRequest: 2
      cmdResponse: 1
      testPort: 60509
      modifierBitmap: 1
      authMode: 1
      authUnixTime: 1797726691
      authDigest: '83c62092845b78078be40688632fcd1d142ceb39bc3e0b80f3385bc98c889c7e'

  - name: Setup Response that refuses the jumbo setting
    source: OB-UDPST 9.0.0, frame 7 of examples/captures/jumbo-mismatch.pcap.gz
    pdu: setup
    octets: >-
      ace10014 00012bab 02030000 00000001 6b272210 754c52ea f59e0fef 6c7e7a0c
      3ed1979c 791a50f2 c7134dd4 a3e0d5d7 8ae15539 00000000
    signed: { by: server, key: lab-key-1, setupTime: 1797726736 }
    fields:
      pduId: 0xACE1
      protocolVer: 20
      mcCount: 1
      mcIdent: 11179
      cmdRequest: 2
      cmdResponse: 3
      authMode: 1
      authUnixTime: 1797726736
      authDigest: '754c52eaf59e0fef6c7e7a0c3ed1979c791a50f2c7134dd4a3e0d5d78ae15539'

  - name: Setup Request with a checkSum
    source: OB-UDPST 9.0.0, frame 7 of examples/captures/up-10m-header-checksum.pcap.gz
    pdu: setup
    octets: >-
      ace10014 00017730 01000000 00000101 6b27221b ea0ed30c 18875208 0416f699
      a02d0d2b fb1d2a4a fb0313d4 631982de feb380a1 0000e353
    signed: { by: client, key: lab-key-1, setupTime: 1797726747 }
    checksum: right
    fields:
      pduId: 0xACE1
      protocolVer: 20
      mcCount: 1
      mcIdent: 30512
      cmdRequest: 1
      modifierBitmap: 1
      authMode: 1
      authUnixTime: 1797726747
      authDigest: 'ea0ed30c188752080416f699a02d0d2bfb1d2a4afb0313d4631982defeb380a1'
      checkSum: 0xE353
