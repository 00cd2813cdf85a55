schema: 1
suite: mil47001
source: Packed from Table I of MIL-STD-2045-47001C by a program that shares no code with the codec. The verdicts are model-labelled.
vectors:
  - name: 'C: plain VMF message'
    octets: 'E2000000150000006923001C0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
  - name: 'C: every optional field of an original'
    octets: 'A25567921AFC57000040070000140320ADFE67865DF6B6F99F0000AE57A7A06110545D824020100804028140201008040281402010080402C548675EF1FF63A4336F1F4F00008091CEBCC209000030D2995738010000463AF30A4446FF18E9CC2B0001020304'
    # prettier-ignore
    header: { version: 2, originator: { name: 'UNITA' }, recipients: [{ urn: 2 }], information: [{ urn: 3 }], headerSize: 98, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 10, number: 127, subtype: 25 }, operation: 3, retransmit: 1, precedence: 2, classification: 3, fileName: 'a.vmf', size: 4, marking: 'US CA UK                        ', originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 4095 }, perishabilityDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 59 }, ackRequest: { machine: 1, operator: 0, reply: 0 }, references: [{ urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { name: 'HQ', year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }] }] }
    userData: '01020304'
  - name: 'C: information addressees alone, 16 of them'
    octets: '82030000380000C00200001E0000300100800B00006C0000E0030000230000380100C00A00005E0000300300801B0000EC0000C0070000481B01E0000001020304'
    # prettier-ignore
    header: { version: 2, information: [{ urn: 0 }, { urn: 1 }, { urn: 2 }, { urn: 3 }, { urn: 4 }, { urn: 5 }, { urn: 6 }, { urn: 7 }, { urn: 8 }, { urn: 9 }, { urn: 10 }, { urn: 11 }, { urn: 12 }, { urn: 13 }, { urn: 14 }, { urn: 15 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
  - name: 'C: 16 messages'
    octets: 'E2000000150000A037406923C00000C011239D79450000A58D00030000478C74E61503009436020C00001C31D29957140050DA0830000070C448675E7100406923C00000C011239D79450200A58D00030000478C74E6150B009436020C00001C31D29957340050DA0830000070C448675EF100406923C00000C011239D79450400A58D00030000478C74E61513009436020C00001C31D29957540050DA0830000070C448675E7101406923C00000C011239D79450600A58D00030000478C74E6151B009436020C00001C31D29957740040DA0830000070C448675EF10100000102030405060708090A0B0C0D0E0F'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], headerSize: 222, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 0 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 1 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 2 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 3 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 4 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 5 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 6 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 7 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 8 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 9 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 10 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 11 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 12 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 13 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 14 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 15 } }] }
    userData: '000102030405060708090A0B0C0D0E0F'
  - name: 'C: machine receipt with an amplification'
    octets: 'E2000000150000006923001C8891CEBC42F85EFF01'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1, amplification: 'ok' } }] }
  - name: 'C: the last CANTPRO reason'
    octets: 'E2000000150000006923001C8891CEBC82FC00'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 2, cantproReason: 31 } }] }
  - name: 'C: gzip'
    octets: 'B203000054000000A48D0070001F8B0800000000000203636462660100CDFB3CB604000000'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 1, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '1F8B0800000000000203636462660100CDFB3CB604000000'
  - name: 'C: binary file'
    octets: 'E20000001500008060D8254EBBFF090000070001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 1, operation: 0, retransmit: 0, precedence: 7, classification: 0, fileName: 'a.bin', size: 4 }] }
    userData: '01020304'
  - name: 'C: forwarded message'
    octets: 'E200000015000000021C00E2000000150000006923001C0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: 'E2000000150000006923001C0001020304'
  - name: 'C: USMTF'
    octets: 'E2000000150000809AC0010001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 5, standardVersion: 9, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
  - name: 'C: DOI-103'
    octets: 'E20000001500000003080001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 6, operation: 0, retransmit: 0, precedence: 2, classification: 0 }] }
    userData: '01020304'
  - name: 'C: XML-MTF'
    octets: 'E2000000150000806BC0010001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 7, standardVersion: 6, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
  - name: 'C: XML-VMF'
    octets: 'E2000000150000003C23001C0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 8, standardVersion: 3, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
  - name: 'C: signed message that asks for a signed response'
    octets: 'E2000000150000006923001C31D29957300424206373DBB6E8D256459BD063917C5B7D7CD188070107CD4AF2E5AAC5567E60DC720D4190D96AB02E0A01020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, ackRequest: { machine: 1, operator: 0, reply: 0 }, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 1 } }] }
    userData: '01020304'
  - name: 'C: signed acknowledgment'
    octets: 'E2000000150000006923001C8891CEBC42202001199BDBB64597B62ADA841E8BE4DBEAE38B463C08386856922F572DB6F203E3966B0882CC5683753101199BDBB64597B62ADA841E8BE4DBEAE38B463C08386856922F572DB6F203E3966B0882CC56837511'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1 }, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 0, authenticationB: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' } } }] }
  - name: 'C: version not implemented'
    octets: '6F0100000D000000'
    # prettier-ignore
    header: { version: 15, originator: { urn: 2 }, recipients: [{ urn: 1 }], messages: [] }
  - name: 'C: version not implemented, to nobody'
    octets: '6F01000000'
    # prettier-ignore
    header: { version: 15, originator: { urn: 2 }, messages: [] }
    breaks: [mil47001.c.header.version-reply]
  - name: 'C: header cut short'
    octets: 'E200000015000000692300'
    breaks: [mil47001.c.header.complete]
  - name: 'C: padding that is not zero'
    octets: 'E2000000150000006923400200C0010401020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], padding: 1, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 4 }] }
    userData: '01020304'
    breaks: [mil47001.c.header.padding]
  - name: 'C: 17 messages'
    octets: 'E2000000150000A022406923C00000C0019436020C00001C406923C00000C0019436020C00001C406923C00000C0019436020C00001C406923C00000C0019436020C00001C406923C00000C0019436020C00001C406923C00000C0019436020C00001C406923C00000C0019436020C00001C406923C00000C0019436020C00001C006923C00000C001000000000000000000000000000000000000'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], headerSize: 138, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1 }] }
    userData: '0000000000000000000000000000000000'
    breaks: [mil47001.c.header.message-limit]
  - name: 'C: 5 references'
    octets: 'E2000000150000006923001CF004000018E9CC2B9C000000239D798513000060A433AF700200008C74E6154C00008091CEBC0201020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, references: [{ urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }] }] }
    userData: '01020304'
    breaks: [mil47001.c.header.reference-limit]
  - name: 'C: 17 addressees'
    octets: 'E2000000150000F0010000130000B80000C00600003E000030020080130000AC0000E0050000330000B80100C00E00007E000030040080230000280100006923001C0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], information: [{ urn: 3 }, { urn: 4 }, { urn: 5 }, { urn: 6 }, { urn: 7 }, { urn: 8 }, { urn: 9 }, { urn: 10 }, { urn: 11 }, { urn: 12 }, { urn: 13 }, { urn: 14 }, { urn: 15 }, { urn: 16 }, { urn: 17 }, { urn: 18 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.header.addressee-limit]
  - name: 'C: an addressee twice'
    octets: 'E200000015000050010000481B01E0000001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], information: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.header.unique-addressees]
  - name: 'C: compression type 2'
    octets: 'D203000054000000A48D00700001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 2, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.field.compression]
  - name: 'C: a body that is not gzip'
    octets: 'B203000054000000A48D00700001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 1, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.body.unpacks]
  - name: 'C: format 9'
    octets: 'E200000015000080041C0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 9, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.field.format]
  - name: 'C: a standard version for a binary file'
    octets: 'E2000000150000800886FF090000070001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 1, standardVersion: 0, operation: 0, retransmit: 0, precedence: 7, classification: 0, fileName: 'a', size: 4 }] }
    userData: '01020304'
    breaks: [mil47001.c.field.standard-version]
  - name: 'C: a standard version that XML-MTF lacks'
    octets: 'E2000000150000805BC0010001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 7, standardVersion: 5, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.field.standard-version]
  - name: 'C: forwarded noise'
    octets: 'E200000015000000021C0002'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '02'
    breaks: [mil47001.c.body.forwarded-pdu]
  - name: 'C: forwarded message with an identification'
    octets: 'E2000000150000003202C00100E2000000150000006923001C0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: 'E2000000150000006923001C0001020304'
    breaks: [mil47001.c.case.forwarded]
  - name: 'C: XML-VMF without an identification'
    octets: 'E200000015000000041C0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 8, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.case.xml-vmf]
  - name: 'C: message number 0'
    octets: 'E2000000150000006903001C0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 0 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.field.message-number]
  - name: 'C: functional area 11'
    octets: 'E2000000150000006937001C0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 11, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.field.functional-area]
  - name: 'C: a wrong message size'
    octets: 'E2000000150000006923C00200C0010001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 5 }] }
    userData: '01020304'
    breaks: [mil47001.c.field.message-size]
  - name: 'C: a wrong header size'
    octets: 'E2000000150000E000006923001C0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], headerSize: 3, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.field.header-size]
  - name: 'C: precedence 0'
    octets: 'E200000015000000692300000001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.field.precedence]
  - name: 'C: second 63'
    octets: 'E2000000150000006923001C31D299F70301020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 63 } }] }
    userData: '01020304'
    breaks: [mil47001.c.field.originator-dtg]
  - name: 'C: perishing in month 13'
    octets: 'E2000000150000006923001C62BA33AF0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, perishabilityDtg: { year: 24, month: 13, day: 29, hour: 12, minute: 30, second: 5 } }] }
    userData: '01020304'
    breaks: [mil47001.c.field.perishability-dtg]
  - name: 'C: acknowledging hour 24'
    octets: 'E2000000150000006923001C88918EBD4200'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 2, day: 29, hour: 24, minute: 30, second: 5, receipt: 1 } }] }
    breaks: [mil47001.c.field.acknowledged-dtg]
  - name: 'C: a reference to year 100'
    octets: 'E2000000150000006923001CD004000064E9CC2B0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, references: [{ urn: 9, year: 100, month: 2, day: 29, hour: 12, minute: 30, second: 5 }] }] }
    userData: '01020304'
    breaks: [mil47001.c.field.reference-dtg]
  - name: 'C: receipt 7'
    octets: 'E2000000150000006923001C8891CEBCC201'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 7 } }] }
    breaks: [mil47001.c.field.receipt]
  - name: 'C: a CANTPRO reason past the last'
    octets: 'E2000000150000006923001C8891CEBC820401'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 2, cantproReason: 32 } }] }
    breaks: [mil47001.c.field.cantpro-reason]
  - name: 'C: original without a body'
    octets: 'E2000000150000006923001C00'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    breaks: [mil47001.c.case.original]
  - name: 'C: acknowledgment with a body'
    octets: 'E2000000150000006923001C8891CEBC420001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1 } }] }
    userData: '01020304'
    breaks: [mil47001.c.case.acknowledgment]
  - name: 'C: compressed acknowledgment'
    octets: '9203000054000000A48D007020463AF30A01'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 0, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1 } }] }
    breaks: [mil47001.c.case.compressed]
  - name: 'C: acknowledgment from nobody'
    octets: '4205000040DA08000762A433AF1000'
    # prettier-ignore
    header: { version: 2, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1 } }] }
    breaks: [mil47001.c.ack.address-groups]
  - name: 'C: request without an originator'
    octets: '4205000040DA0800478C74E6150C0001020304'
    # prettier-ignore
    header: { version: 2, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, ackRequest: { machine: 1, operator: 0, reply: 0 } }] }
    userData: '01020304'
    breaks: [mil47001.c.condition.originator-for-ack]
  - name: 'C: number and name'
    octets: 'E2000080C17F05000040DA0800070001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1, name: 'A' }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.condition.urn-excludes-name, mil47001.c.condition.name-excludes-urn]
  - name: 'C: neither number nor name'
    octets: '22150000006923001C0001020304'
    # prettier-ignore
    header: { version: 2, originator: {  }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.condition.name-without-urn, mil47001.c.condition.urn-without-name]
  - name: 'C: two messages without a header size'
    octets: 'E2000000150000406923400100C0019036021400001C0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 2 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 2 }] }
    userData: '01020304'
    breaks: [mil47001.c.condition.size-when-concatenated]
  - name: 'C: two messages of one DTG'
    octets: 'E2000000150000A008406923400100C011239D790540DA0850000070C448675E010001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], headerSize: 34, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 2, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 2, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 } }] }
    userData: '01020304'
    breaks: [mil47001.c.condition.unique-dtg]
  - name: 'C: CANTCO reason in a receipt'
    octets: 'E2000000150000006923001C8891CEBC420600'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1, cantcoReason: 1 } }] }
    breaks: [mil47001.c.condition.cantco-reason]
  - name: 'C: CANTPRO reason in a receipt'
    octets: 'E2000000150000006923001C8891CEBC420C00'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1, cantproReason: 1 } }] }
    breaks: [mil47001.c.condition.cantpro-reason]
  - name: 'C: request without a DTG'
    octets: 'E2000000150000006923001C0C0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, ackRequest: { machine: 1, operator: 0, reply: 0 } }] }
    userData: '01020304'
    breaks: [mil47001.c.condition.dtg-for-ack]
  - name: 'C: SPI 1'
    octets: 'E2000000150000006923001C607CC048D159E26AF3FB585D5D5D5D5D5D5D5D5D5D5D5D5D5D5D95808CCD6DDBA24B5B156D428F45F26DF5F145231E041C342BC997AB165BF98171CB35044166ABC1BA4881000001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, security: { parameters: 1, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 0, keyingMaterial: { length: 7, data: '0123456789abcdef' }, initialization: { length: 1, data: 'abababababababababababababababab' }, padding: { length: 2, data: '0000' } } }] }
    userData: '01020304'
    breaks: [mil47001.c.security.parameters]
  - name: 'C: 18 key tokens'
    octets: 'E2000000150000006923001C201020000000000000004000000000000000800000000000000000010000000000000002000000000000000400000000000000080000000000000010000000000000002000000000000000400000000000000080000000000000000001000000000000000200000000000000040000000000000008000000000000001000000000000000200000000000000000000000000000008004646C6EDB165DDAAA68137A2C926FAB8F2F1AF120E0A05949BE5CB5D8CA0F8C5BAE2108325B0DD6450001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 0, keyTokens: { length: 0, data: ['0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000'] } } }] }
    userData: '01020304'
    breaks: [mil47001.c.security.token-limit, mil47001.c.condition.authentication-only]
  - name: 'C: security padding that is missing'
    octets: 'E2000000150000006923001C202001199BDBB64597B62ADA841E8BE4DBEAE38B463C08386856922F572DB6F203E3966B0882CC56837591040001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 0, padding: { length: 4 } } }] }
    userData: '01020304'
    breaks: [mil47001.c.security.padding, mil47001.c.condition.authentication-only]
  - name: 'C: SPI 0 without a signature'
    octets: 'E2000000150000006923001C20000001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, security: { parameters: 0, signedAck: 0 } }] }
    userData: '01020304'
    breaks: [mil47001.c.condition.authentication-only]
  - name: 'C: a signature of 64 bits'
    octets: 'E2000000150000006923001C202000000000000000000001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, security: { parameters: 0, authenticationA: { length: 0, data: '0000000000000000' }, signedAck: 0 } }] }
    userData: '01020304'
    breaks: [mil47001.c.security.signature-size]
  - name: 'C: proof of receipt in an original'
    octets: 'E2000000150000006923001C202001199BDBB64597B62ADA841E8BE4DBEAE38B463C08386856922F572DB6F203E3966B0882CC5683753101199BDBB64597B62ADA841E8BE4DBEAE38B463C08386856922F572DB6F203E3966B0882CC5683751101020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 0, authenticationB: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' } } }] }
    userData: '01020304'
    breaks: [mil47001.c.case.signed-ack]
  - name: 'C: signed response without a request'
    octets: 'E2000000150000006923001C202001199BDBB64597B62ADA841E8BE4DBEAE38B463C08386856922F572DB6F203E3966B0882CC5683755101020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 1 } }] }
    userData: '01020304'
    breaks: [mil47001.c.condition.unsigned-without-request, mil47001.c.condition.request-for-signed]
  - name: 'C: binary file with an identification'
    octets: 'E200000015000080300286FF090000070001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 1, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, fileName: 'a', size: 4 }] }
    userData: '01020304'
    breaks: [mil47001.c.case.binary-file]
  - name: 'C: USMTF with an identification'
    octets: 'E200000015000080320286FF090000070001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 5, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, fileName: 'a', size: 4 }] }
    userData: '01020304'
    breaks: [mil47001.c.field.usmtf-unidentified]
  - name: 'C: DOI-103 with an identification'
    octets: 'E200000015000000330286FF090000070001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, fileName: 'a', size: 4 }] }
    userData: '01020304'
    breaks: [mil47001.c.field.doi-103-unidentified]
  - name: 'C: XML-MTF with an identification'
    octets: 'E200000015000080330286FF090000070001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 7, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, fileName: 'a', size: 4 }] }
    userData: '01020304'
    breaks: [mil47001.c.field.xml-mtf-unidentified]
  - name: 'C: subtype 26'
    octets: 'E200000015000000692350030E0001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1, subtype: 26 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.c.field.subtype]
  - name: 'C: a block above a megabyte'
    octets: 'E20000001500006006406923400000C4019036020400401C00'
    zeros: 1048576
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], headerSize: 25, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 524288 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 524288 }] }
    breaks: [mil47001.c.header.block-size]
  - name: 'c-file-without-name'
    octets: 'E200000015000080400200C0010001020304'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 1, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 4 }] }
    userData: '01020304'
    warns: [mil47001.c.field.file-name-and-size]
  - name: 'C: Table XVIII, mended'
    source: >-
      The fields of Table XVIII, with Table XIX as user data. The table prints version 1 and leaves out the FPI of the Message Standard Version, so its own octets are a header of neither B nor C. These are packed with version 2 and that FPI.
    octets: 'E26700805567921AFC7700000044092042F00DB8DD0C00C8A0F00300'
    # prettier-ignore
    header: { version: 2, originator: { urn: 207, name: 'UNITA' }, recipients: [{ urn: 3 }], messages: [{ format: 2, identification: { functionalArea: 2, number: 1 }, operation: 1, retransmit: 0, precedence: 2, classification: 0, originatorDtg: { year: 96, month: 7, day: 3, hour: 16, minute: 27, second: 55 }, ackRequest: { machine: 1, operator: 0, reply: 0 } }] }
    userData: 'C8A0F00300'
    breaks: [mil47001.c.condition.urn-excludes-name, mil47001.c.condition.name-excludes-urn]
  - name: 'C: Table XX'
    source: >-
      The security group of Table XX, octet for octet, behind an acknowledgment of such a length that it starts an octet. It asks for a signed response, which Case 7 forbids in a signed acknowledgment.
    octets: 'E2000000150000006923001C8891CEBC4288C7E3F17F0109C8D8DCB62DBAB455D126F45824DF561F5F34E241C041B3927CB96AB1951F18B75C431064B61AAC8B09C8D8DCB62DBAB455D126F45824DF561F5F34E241C041B3927CB96AB1951F18B75C431064B61AAC8B01'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1, amplification: 'xxxx' }, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 1, authenticationB: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' } } }] }
    breaks:
      [
        mil47001.c.case.signed-ack,
        mil47001.c.condition.unsigned-without-request,
        mil47001.c.condition.request-for-signed,
      ]
