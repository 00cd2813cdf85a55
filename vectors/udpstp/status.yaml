# The fields were read from the octets with Python's struct module, by the figures of RFC 9946. Absent ones are zero.
schema: 1
suite: udpstp
vectors:
  - name: Status PDU in mode 1, with the first sub-interval
    source: OB-UDPST 9.0.0, frame 1052 of examples/captures/down-10m-ipv6.pcap.gz
    pdu: status
    octets: >-
      feed0000 00000016 00000000 00000000 00000000 00000000 00000000 00000000
      00000000 00000001 000003ae 00000000 000b8c28 000f46e4 00000133 00000000
      00000000 00000000 0000002c 000023e8 000003ae 00000000 0000002b 000003e9
      00000000 00000000 00000000 00000000 0000000c 00000018 00000566 0000004e
      00000000 0000000f 00000000 0000c355 0000004e 0000e296 6b2721fe 3849c75b
      00000001 00000000 00000000 00000000 00000000 00000000 00000000 00000000
      00000000 00000000 00000000
    fields:
      pduId: 0xFEED
      spduSeqNo: 22
      subIntSeqNo: 1
      sisSav:
        rxDatagrams: 942
        rxBytes: 756776
        deltaTime: 1001188
        seqErrLoss: 307
        delayVarMax: 44
        delayVarSum: 9192
        delayVarCnt: 942
        rttVarMaximum: 43
        accumTime: 1001
      delayVarMin: 12
      delayVarMax: 24
      delayVarSum: 1382
      delayVarCnt: 78
      rttVarSample: 15
      tiDeltaTime: 50005
      tiRxDatagrams: 78
      tiRxBytes: 58006
      spduTime_sec: 1797726718
      spduTime_nsec: 944359259
      authMode: 1

  - name: Status PDU in mode 2
    source: The PDU above in mode 2, with the digest from "openssl dgst -sha256 -mac HMAC" under the client key from "openssl kdf"
    pdu: status
    octets: >-
      feed0000 00000016 00000000 00000000 00000000 00000000 00000000 00000000
      00000000 00000001 000003ae 00000000 000b8c28 000f46e4 00000133 00000000
      00000000 00000000 0000002c 000023e8 000003ae 00000000 0000002b 000003e9
      00000000 00000000 00000000 00000000 0000000c 00000018 00000566 0000004e
      00000000 0000000f 00000000 0000c355 0000004e 0000e296 6b2721fe 3849c75b
      00000002 6b2721e4 8f468f27 42ab3e17 c6c16f3e 68a011aa 7a58a1f5 cab79763
      687bceaf 33c3f870 07000000
    signed: { by: client, key: lab-key-1, setupTime: 1797726691 }
    fields:
      pduId: 0xFEED
      spduSeqNo: 22
      subIntSeqNo: 1
      sisSav:
        rxDatagrams: 942
        rxBytes: 756776
        deltaTime: 1001188
        seqErrLoss: 307
        delayVarMax: 44
        delayVarSum: 9192
        delayVarCnt: 942
        rttVarMaximum: 43
        accumTime: 1001
      delayVarMin: 12
      delayVarMax: 24
      delayVarSum: 1382
      delayVarCnt: 78
      rttVarSample: 15
      tiDeltaTime: 50005
      tiRxDatagrams: 78
      tiRxBytes: 58006
      spduTime_sec: 1797726718
      spduTime_nsec: 944359259
      authMode: 2
      authUnixTime: 1797726692
      authDigest: '8f468f2742ab3e17c6c16f3e68a011aa7a58a1f5cab79763687bceaf33c3f870'
      keyId: 7
