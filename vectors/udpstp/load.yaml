# The fields were read from the octets with Python's struct module, by the figures of RFC 9946. Absent ones are zero.
schema: 1
suite: udpstp
vectors:
  - name: First Load PDU header, with a checkSum
    source: OB-UDPST 9.0.0, frame 12 of examples/captures/up-10m-header-checksum.pcap.gz
    pdu: load
    octets: >-
      beef0000 00000001 01ed0000 00000000 00000000 6b27221b 12b97eac 002e204c
    checksum: right
    fields:
      pduId: 0xBEEF
      lpduSeqNo: 1
      udpPayload: 493
      lpduTime_sec: 1797726747
      lpduTime_nsec: 314146476
      rttRespDelay: 46
      checkSum: 0x204C

  - name: Load PDU header with a wrong checkSum
    source: OB-UDPST 9.0.0, frame 14 of examples/captures/up-10m-header-checksum.pcap.gz
    pdu: load
    octets: >-
      beef0000 00000002 01f30000 6b27221b 12f8b261 6b27221b 15b46d7c 002ebb91
    checksum: wrong
    fields:
      pduId: 0xBEEF
      lpduSeqNo: 2
      udpPayload: 499
      spduTime_sec: 1797726747
      spduTime_nsec: 318288481
      lpduTime_sec: 1797726747
      lpduTime_nsec: 364146044
      rttRespDelay: 46
      checkSum: 0xBB91

  - name: Load PDU header with STOP2
    source: OB-UDPST 9.0.0, frame 15076 of examples/captures/down-20m-algo-b.pcap.gz
    pdu: load
    octets: >-
      beef0200 00003e50 00610000 6b2721e8 2db1f598 6b2721e8 30a9793f 00320000
    fields:
      pduId: 0xBEEF
      testAction: 2
      lpduSeqNo: 15952
      udpPayload: 97
      spduTime_sec: 1797726696
      spduTime_nsec: 766637464
      lpduTime_sec: 1797726696
      lpduTime_nsec: 816412991
      rttRespDelay: 50
