schema: 1
suite: mil47001
source: Packed from Table I of MIL-STD-2045-47001D change 1 by a program that shares no code with the codec. The verdicts are model-labelled.
vectors:
  - name: 'D1: plain VMF message'
    octets: 'E400000015000000206D040000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
  - name: 'D1: every optional field of an original'
    octets: 'A45567921AFC57000040070000E40200A4D5FFFFB0CBDE36FF1300C0FB010A382081051A782082092AB820830D3AF8008418E9CC2BFE7F8C74F6FDE309000030D2995738010000463AF30A270000C048675E81C8E81F239D7905000001020304'
    # prettier-ignore
    header: { version: 4, originator: { name: 'UNITA' }, recipients: [{ urn: 2 }], information: [{ urn: 3 }], headerSize: 92, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 10, number: 127, subtype: 127 }, operation: 3, retransmit: 1, precedence: 5, classification: 3, fileName: 'a.vmf', size: 4, markings: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16], originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 4095 }, perishabilityDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 31, second: 63 }, ackRequest: { machine: 1, operator: 0, reply: 0 }, references: [{ urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { name: 'HQ', year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }] }] }
    userData: '01020304'
  - name: 'D1: information addressees alone, 16 of them'
    octets: '84030000380000C00200001E0000300100800B00006C0000E0030000230000380100C00A00005E0000300300801B0000EC0000C00700000069230000000001020304'
    # prettier-ignore
    header: { version: 4, information: [{ urn: 0 }, { urn: 1 }, { urn: 2 }, { urn: 3 }, { urn: 4 }, { urn: 5 }, { urn: 6 }, { urn: 7 }, { urn: 8 }, { urn: 9 }, { urn: 10 }, { urn: 11 }, { urn: 12 }, { urn: 13 }, { urn: 14 }, { urn: 15 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
  - name: 'D1: 16 messages'
    octets: 'E4000000150000603A00286D041800000062A433AF0800009436020C00000031D299570C00004A1B010600008018E9CC2B0A0000A58D00030000408C74E615070080D2468001000020463AF38A0400406923C000000010239D79C50200A0B411600000008891CEBCA2010050DA0830000000C448675EF10000286D041800000062A433AF8800009436020C00000031D299574C00004A1B010600008018E9CC2B2A0000A58D00030000408C74E615170080D2468001000020463AF38A0C00406923C000000010239D79C50600A0B411600000008891CEBCA2030040DA0830000000C448675EF1010000000102030405060708090A0B0C0D0E0F'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], headerSize: 233, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 0 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 1 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 2 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 3 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 4 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 5 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 6 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 7 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 8 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 9 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 10 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 11 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 12 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 13 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 14 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, extension: 15 } }] }
    userData: '000102030405060708090A0B0C0D0E0F'
  - name: 'D1: machine receipt with an amplification'
    octets: 'E400000015000000206D04000031D2995708DFEB3F0000'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1, amplification: 'ok' } }] }
  - name: 'D1: the last CANTPRO reason'
    octets: 'E400000015000000206D04000031D2995790200000'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 2, cantproReason: 32 } }] }
  - name: 'D1: gzip'
    octets: 'B40300005400000080B411000000001F8B0800000000000203636462660100CDFB3CB604000000'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 1, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '1F8B0800000000000203636462660100CDFB3CB604000000'
  - name: 'D1: binary file'
    octets: 'E400000015000000100CBBC469F73F01000000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 1, operation: 0, retransmit: 0, precedence: 0, classification: 0, fileName: 'a.bin', size: 4 }] }
    userData: '01020304'
  - name: 'D1: forwarded message'
    octets: 'E4000000150000004000000000E400000015000000206D040000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: 'E400000015000000206D040000000001020304'
  - name: 'D1: USMTF'
    octets: 'E40000001500000050130000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 5, standardVersion: 9, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
  - name: 'D1: DOI-103'
    octets: 'E400000015000000608002000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 6, operation: 0, retransmit: 0, precedence: 5, classification: 0 }] }
    userData: '01020304'
  - name: 'D1: XML-MTF'
    octets: 'E400000015000000700D0000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 7, standardVersion: 6, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
  - name: 'D1: XML-VMF'
    octets: 'E4000000150000008067040000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 8, standardVersion: 3, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
  - name: 'D1: signed message that asks for a signed response'
    octets: 'E400000015000000206D040020463AF30A061090808CCD6DDBA24B5B156D428F45F26DF5F145231E041C342BC997AB165BF98171CB35044166ABC1BA280001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, ackRequest: { machine: 1, operator: 0, reply: 0 }, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 1 } }] }
    userData: '01020304'
  - name: 'D1: signed acknowledgment'
    octets: 'E400000015000000206D04000031D2995708808004646C6EDB165DDAAA68137A2C926FAB8F2F1AF120E0A05949BE5CB5D8CA0F8C5BAE2108325B0DD6C504646C6EDB165DDAAA68137A2C926FAB8F2F1AF120E0A05949BE5CB5D8CA0F8C5BAE2108325B0DD64500'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1 }, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 0, authenticationB: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' } } }] }
  - name: 'D1: plain D'
    octets: 'E300000015000000206D040000000001020304'
    # prettier-ignore
    header: { version: 3, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
  - name: 'D1: header cut short'
    octets: 'E400000015000000206D040000'
    breaks: [mil47001.d1.header.complete]
  - name: 'D1: padding that is not zero'
    octets: 'E400000015000000206D044800000000000201020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], padding: 1, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 4 }] }
    userData: '01020304'
    breaks: [mil47001.d1.header.padding]
  - name: 'D1: 17 messages'
    octets: 'E4000000150000A02500286D04180000000050DA083000000000A0B4116000000000406923C00000000080D246800100000000A58D0003000000004A1B0106000000009436020C00000000286D04180000000050DA083000000000A0B4116000000000406923C00000000080D246800100000000A58D0003000000004A1B0106000000009436020C00000000206D04180000000000000000000000000000000000000000000000'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], headerSize: 150, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }] }
    userData: '0000000000000000000000000000000000'
    breaks: [mil47001.d1.header.message-limit]
  - name: 'D1: 5 references'
    octets: 'E400000015000000206D0400009E000000239D798513000060A433AF700200008C74E6154E00008091CEBC8209000030D29957000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, references: [{ urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, { urn: 9, year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }] }] }
    userData: '01020304'
    breaks: [mil47001.d1.header.reference-limit]
  - name: 'D1: 17 addressees'
    octets: 'E4000000150000F0010000130000B80000C00600003E000030020080130000AC0000E0050000330000B80100C00E00007E00003004008023000028010000206D040000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], information: [{ urn: 3 }, { urn: 4 }, { urn: 5 }, { urn: 6 }, { urn: 7 }, { urn: 8 }, { urn: 9 }, { urn: 10 }, { urn: 11 }, { urn: 12 }, { urn: 13 }, { urn: 14 }, { urn: 15 }, { urn: 16 }, { urn: 17 }, { urn: 18 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.header.addressee-limit]
  - name: 'D1: an addressee twice'
    octets: 'E4000000150000500100000069230000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], information: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.header.unique-addressees]
  - name: 'D1: compression type 2'
    octets: 'D40300005400000080B4110000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 2, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.field.compression]
  - name: 'D1: a body that is not gzip'
    octets: 'B40300005400000080B4110000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 1, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.body.unpacks]
  - name: 'D1: format 9'
    octets: 'E400000015000000900000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 9, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.field.format]
  - name: 'D1: a standard version for a binary file'
    octets: 'E40000001500000010C1F03F01000000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 1, standardVersion: 0, operation: 0, retransmit: 0, precedence: 0, classification: 0, fileName: 'a', size: 4 }] }
    userData: '01020304'
    breaks: [mil47001.d1.field.standard-version]
  - name: 'D1: a standard version that XML-MTF lacks'
    octets: 'E400000015000000700B0000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 7, standardVersion: 5, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.field.standard-version]
  - name: 'D1: forwarded noise'
    octets: 'E400000015000000400000000004'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '04'
    breaks: [mil47001.d1.body.forwarded-pdu]
  - name: 'D1: forwarded message with an identification'
    octets: 'E40000001500000040460000000000E400000015000000206D040000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: 'E400000015000000206D040000000001020304'
    breaks: [mil47001.d1.case.forwarded, mil47001.d1.case.not-vmf]
  - name: 'D1: XML-VMF without an identification'
    octets: 'E400000015000000800000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 8, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.case.xml-vmf]
  - name: 'D1: message number 0'
    octets: 'E400000015000000206D000000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 0 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.field.message-number]
  - name: 'D1: functional area 11'
    octets: 'E40000001500000020ED060000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 11, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.field.functional-area]
  - name: 'D1: a wrong message size'
    octets: 'E400000015000000206D045800000000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 5 }] }
    userData: '01020304'
    breaks: [mil47001.d1.field.message-size]
  - name: 'D1: a wrong header size'
    octets: 'E4000000150000E00000206D040000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], headerSize: 3, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.field.header-size]
  - name: 'D1: precedence 6'
    octets: 'E400000015000000206D040003000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 6, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.field.precedence]
  - name: 'D1: second 62'
    octets: 'E400000015000000206D040020463AF37C000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 62 } }] }
    userData: '01020304'
    breaks: [mil47001.d1.field.originator-dtg]
  - name: 'D1: perishing in month 13'
    octets: 'E400000015000000206D0400404C77E615000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, perishabilityDtg: { year: 24, month: 13, day: 29, hour: 12, minute: 30, second: 5 } }] }
    userData: '01020304'
    breaks: [mil47001.d1.field.perishability-dtg]
  - name: 'D1: acknowledging hour 24'
    octets: 'E400000015000000206D04000031D2B157080000'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, response: { year: 24, month: 2, day: 29, hour: 24, minute: 30, second: 5, receipt: 1 } }] }
    breaks: [mil47001.d1.field.acknowledged-dtg]
  - name: 'D1: a reference to year 100'
    octets: 'E400000015000000206D0400009A0000802C9D7905000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, references: [{ urn: 9, year: 100, month: 2, day: 29, hour: 12, minute: 30, second: 5 }] }] }
    userData: '01020304'
    breaks: [mil47001.d1.field.reference-dtg]
  - name: 'D1: receipt 7'
    octets: 'E400000015000000206D04000031D29957380000'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 7 } }] }
    breaks: [mil47001.d1.field.receipt]
  - name: 'D1: a CANTPRO reason past the last'
    octets: 'E400000015000000206D04000031D2995790210000'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 2, cantproReason: 33 } }] }
    breaks: [mil47001.d1.field.cantpro-reason]
  - name: 'D1: original without a body'
    octets: 'E400000015000000206D0400000000'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    breaks: [mil47001.d1.case.original]
  - name: 'D1: acknowledgment with a body'
    octets: 'E400000015000000206D04000031D2995708000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1 } }] }
    userData: '01020304'
    breaks: [mil47001.d1.case.acknowledgment]
  - name: 'D1: compressed acknowledgment'
    octets: '940300005400000080B4110000C448675E210000'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 0, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1 } }] }
    breaks: [mil47001.d1.case.compressed]
  - name: 'D1: acknowledgment from nobody'
    octets: '4405000000481B0100408C74E615020000'
    # prettier-ignore
    header: { version: 4, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1 } }] }
    breaks: [mil47001.d1.ack.address-groups]
  - name: 'D1: request without an originator'
    octets: '4405000000481B01008891CEBC82010001020304'
    # prettier-ignore
    header: { version: 4, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 }, ackRequest: { machine: 1, operator: 0, reply: 0 } }] }
    userData: '01020304'
    breaks: [mil47001.d1.condition.originator-for-ack]
  - name: 'D1: number and name'
    octets: 'E4000080C17F05000000481B010000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1, name: 'A' }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.condition.urn-excludes-name, mil47001.d1.condition.name-excludes-urn]
  - name: 'D1: neither number nor name'
    octets: '2415000000206D040000000001020304'
    # prettier-ignore
    header: { version: 4, originator: {  }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.condition.name-without-urn, mil47001.d1.condition.urn-without-name]
  - name: 'D1: two messages without a header size'
    octets: 'E400000015000000286D04280000000040DA085000000000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 2 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 2 }] }
    userData: '01020304'
    breaks: [mil47001.d1.condition.size-when-concatenated]
  - name: 'D1: two messages of one DTG'
    octets: 'E4000000150000200900286D042800000062A433AF000069234001000010239D7905000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], headerSize: 36, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 2, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 2, originatorDtg: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5 } }] }
    userData: '01020304'
    breaks: [mil47001.d1.condition.unique-dtg]
  - name: 'D1: CANTCO reason in a receipt'
    octets: 'E400000015000000206D04000031D29957C80000'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1, cantcoReason: 1 } }] }
    breaks: [mil47001.d1.condition.cantco-reason]
  - name: 'D1: CANTPRO reason in a receipt'
    octets: 'E400000015000000206D04000031D2995788010000'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1, cantproReason: 1 } }] }
    breaks: [mil47001.d1.condition.cantpro-reason]
  - name: 'D1: request without a DTG'
    octets: 'E400000015000000206D040080010001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, ackRequest: { machine: 1, operator: 0, reply: 0 } }] }
    userData: '01020304'
    breaks: [mil47001.d1.condition.dtg-for-ack]
  - name: 'D1: SPI 1'
    octets: 'E400000015000000206D04000080F10123456789ABCDEF6375757575757575757575757575757555023236B76D8B2E6D55B4093D16C9B7D5C7178D781070D0AC245FAE5A6CE507C62DD7100499AD06EB220502000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, security: { parameters: 1, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 0, keyingMaterial: { length: 7, data: '0123456789abcdef' }, initialization: { length: 1, data: 'abababababababababababababababab' }, padding: { length: 2, data: '0000' } } }] }
    userData: '01020304'
    breaks: [mil47001.d1.security.parameters]
  - name: 'D1: 18 key tokens'
    octets: 'E400000015000000206D04000080408000000000000000000100000000000000020000000000000004000000000000000800000000000000100000000000000020000000000000004000000000000000800000000000000000010000000000000002000000000000000400000000000000080000000000000010000000000000002000000000000000400000000000000080000000000000000000000000000000001290B1B96D5B7469ABA24DE8B148BEAD3EBE68C48380836625F972D5622B3F306EB98620C86C355817010001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 0, keyTokens: { length: 0, data: ['0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000', '0000000000000000'] } } }] }
    userData: '01020304'
    breaks: [mil47001.d1.security.token-limit, mil47001.d1.condition.authentication-only]
  - name: 'D1: security padding that is missing'
    octets: 'E400000015000000206D040000808004646C6EDB165DDAAA68137A2C926FAB8F2F1AF120E0A05949BE5CB5D8CA0F8C5BAE2108325B0DD645120001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 0, padding: { length: 4 } } }] }
    userData: '01020304'
    breaks: [mil47001.d1.security.padding, mil47001.d1.condition.authentication-only]
  - name: 'D1: SPI 0 without a signature'
    octets: 'E400000015000000206D04000080000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, security: { parameters: 0, signedAck: 0 } }] }
    userData: '01020304'
    breaks: [mil47001.d1.condition.authentication-only]
  - name: 'D1: a signature of 64 bits'
    octets: 'E400000015000000206D04000080800000000000000000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, security: { parameters: 0, authenticationA: { length: 0, data: '0000000000000000' }, signedAck: 0 } }] }
    userData: '01020304'
    breaks: [mil47001.d1.security.signature-size]
  - name: 'D1: proof of receipt in an original'
    octets: 'E400000015000000206D040000808004646C6EDB165DDAAA68137A2C926FAB8F2F1AF120E0A05949BE5CB5D8CA0F8C5BAE2108325B0DD6C504646C6EDB165DDAAA68137A2C926FAB8F2F1AF120E0A05949BE5CB5D8CA0F8C5BAE2108325B0DD6450001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 0, authenticationB: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' } } }] }
    userData: '01020304'
    breaks: [mil47001.d1.case.signed-ack]
  - name: 'D1: signed response without a request'
    octets: 'E400000015000000206D040000808004646C6EDB165DDAAA68137A2C926FAB8F2F1AF120E0A05949BE5CB5D8CA0F8C5BAE2108325B0DD6450101020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 1 } }] }
    userData: '01020304'
    breaks: [mil47001.d1.condition.unsigned-without-request, mil47001.d1.condition.request-for-signed]
  - name: 'D1: Link 16 with an identification'
    octets: 'E4000000150000000046000000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 0, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.case.not-vmf]
  - name: 'D1: VMF without an identification'
    octets: 'E400000015000000200D0000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.case.vmf]
  - name: 'D1: VMF without a standard version'
    octets: 'E4000000150000002046000000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.condition.vmf-standard-version]
  - name: 'D1: routine DOI-103'
    octets: 'E400000015000000600000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 6, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.condition.doi-103-precedence]
  - name: 'D1: retransmission without a DTG'
    octets: 'E400000015000000206D044000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 1, precedence: 0, classification: 0 }] }
    userData: '01020304'
    breaks: [mil47001.d1.condition.dtg-for-retransmission]
  - name: 'D1: 17 markings'
    octets: 'E400000015000000206D04003080010A382081051A782082092AB820830D3AF80004000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, markings: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16] }] }
    userData: '01020304'
    breaks: [mil47001.d1.header.marking-limit]
  - name: 'D1: secret message redistributed as unclassified'
    octets: 'E4000000150000004000000000E400000015000000206D040008000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: 'E400000015000000206D040008000001020304'
    breaks: [mil47001.d1.body.forwarded-markings]
  - name: 'D1: Future Use groups as in Table B-III'
    octets: 'E4000000150000C00758070069230000E0036C20C007F8430001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], future1: { length: 15, data: '110101110000000' }, future11: { length: 15, data: '111111100001000' }, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, future6: { length: 15, data: '110110000001000' } }] }
    userData: '01020304'
    breaks: [mil47001.d1.case.future-use]
  - name: 'D1: the precedence that Table XVIII advises'
    octets: 'E400000015000000206D048003000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01020304'
    warns: [mil47001.d1.field.precedence]
  - name: 'd1-file-without-name'
    octets: 'E400000015000000104800000000000001020304'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 1, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 4 }] }
    userData: '01020304'
    warns: [mil47001.d1.field.file-name-and-size]
  - name: 'D1: Table B-I'
    source: >-
      The octets of Table B-I, with those of Table B-II as user data. It has version 3. It prints the day as 14, and its octets give 28. It skips a bit after the Operator Acknowledge Request Indicator, which does no harm since zeros follow. Its functional area 15 is made up.
    octets: 'E36700805567921AFC7700000080F863444810FEB69B0100A078509A00'
    # prettier-ignore
    header: { version: 3, originator: { urn: 207, name: 'UNITA' }, recipients: [{ urn: 3 }], messages: [{ format: 2, identification: { functionalArea: 15, number: 99 }, operation: 1, retransmit: 0, precedence: 2, classification: 0, originatorDtg: { year: 4, month: 2, day: 28, hour: 15, minute: 27, second: 55 }, ackRequest: { machine: 1, operator: 0, reply: 0 } }] }
    userData: 'A078509A00'
    breaks:
      [
        mil47001.d1.condition.urn-excludes-name,
        mil47001.d1.condition.name-excludes-urn,
        mil47001.d1.field.functional-area,
        mil47001.d1.condition.vmf-standard-version,
      ]
  - name: 'D1: Table D-I'
    source: >-
      The security group of Table D-I, octet for octet, behind an acknowledgment of such a length that it starts an octet. It asks for a signed response, which Case 7 forbids in a signed acknowledgment.
    octets: 'E400000015000000206D04000031D2995708F1783C1E8FFF030109C8D8DCB62DBAB455D126F45824DF561F5F34E241C041B3927CB96AB1951F18B75C431064B61AAC8B09C8D8DCB62DBAB455D126F45824DF561F5F34E241C041B3927CB96AB1951F18B75C431064B61AAC8B01'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, response: { year: 24, month: 2, day: 29, hour: 12, minute: 30, second: 5, receipt: 1, amplification: 'xxxxxx' }, security: { parameters: 0, authenticationA: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' }, signedAck: 1, authenticationB: { length: 4, data: 'c8d8dcb62dbab455d126f45824df561f5f34e241c041b3927cb96ab1951f18b75c431064b61aac8b' } } }] }
    breaks:
      [
        mil47001.d1.case.signed-ack,
        mil47001.d1.condition.unsigned-without-request,
        mil47001.d1.condition.request-for-signed,
      ]
