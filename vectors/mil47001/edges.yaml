schema: 1
suite: mil47001
source: Packed from Table I by a separate program. The verdicts are model-labelled. Compressed bodies are from zlib.

vectors:
  - name: 'acknowledgment request that asks for nothing'
    octets: 'E1000000150000808C0070100001'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, ackRequest: { machine: 0, operator: 0, reply: 0 } }] }
    userData: '01'
  - name: 'machine and operator acknowledgment without a DTG'
    octets: 'E1000000150000808C0070700001'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, ackRequest: { machine: 1, operator: 1, reply: 0 } }] }
    userData: '01'
    breaks: [mil47001.condition.dtg-for-ack]
  - name: 'operator acknowledgment and reply without a DTG'
    octets: 'E1000000150000808C0070D00001'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, ackRequest: { machine: 0, operator: 1, reply: 1 } }] }
    userData: '01'
    breaks: [mil47001.condition.dtg-for-ack]
  - name: 'Link 16 with a functional area of its own'
    octets: 'E100000015000000FC00700001'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 0, operation: 0, retransmit: 0, precedence: 7, classification: 0, identification: { functionalArea: 15, number: 1 } }] }
    userData: '01'
  - name: 'compression type 2 before gzip data'
    octets: 'D1030000540000003202C001001F8B08000000000002032B49AD280100C7A78B3B04000000'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 2, messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '1F8B08000000000002032B49AD280100C7A78B3B04000000'
    breaks: [mil47001.field.compression]
  - name: 'same second, with an extension only in the first'
    octets: 'E1000000150000A08C00030000478C25E6150300C80830000070C458625E01000102'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5, extension: 1 } }, { format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5 } }] }
    userData: '0102'
    breaks: [mil47001.condition.unique-dtg]
  - name: 'one original twice in a block'
    octets: 'E1000000150000A08C00030000478C25E6150300C80830000070C458625E3100000101'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5, extension: 1 } }, { format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5, extension: 1 } }] }
    userData: '0101'
    breaks: [mil47001.condition.unique-dtg]
  - name: 'two retransmissions of one identity'
    octets: 'E1000000150000A08C00030080478C25E615808C00030080478C25E615000102'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 1, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5 } }, { format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 1, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5 } }] }
    userData: '0102'
    breaks: [mil47001.condition.unique-dtg]
  - name: 'retransmissions out of their first order'
    octets: 'E1000000150000A08C00030080478C25E6150300C80830000078C458625E01000102'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 1, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5, extension: 1 } }, { format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 1, precedence: 7, classification: 0, size: 1, originatorDtg: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5 } }] }
    userData: '0102'
  - name: 'secret message forwarded in revision B'
    octets: 'E100000015000000011F00E1000000150000808C00700101'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 7, classification: 3 }] }
    userData: 'E1000000150000808C00700101'
  - name: 'LZ-77 body as zlib'
    octets: 'B1030000540000003202C00100789C2B49AD280100046701C6'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 1, messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '789C2B49AD280100046701C6'
    warns: [mil47001.body.unpacks]
  - name: 'C: two addressees with names of 64 characters'
    octets: 'E20000001B0C0683C16030180C0683C16030180C0683C16030180C0683C16030180C0683C16030180C0683C16030180C0683C16030180C0683C1603048A15028140A8542A15028140A8542A15028140A8542A15028140A8542A15028140A8542A15028140A8542A15028140A8542A15028140A85428811D06C369BCD66B3D96C369BCD66B3D96C369BCD66B3D96C369BCD66B3D96C369BCD66B3D96C369BCD66B3D96C369BCD66B3D96C369BCD66B319CE76BBDD6EB7DBED76BBDD6EB7DBED76BBDD6EB7DBED76BBDD6EB7DB6D0001'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ name: 'AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA' }, { name: 'BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB' }], messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, fileName: 'ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff', marking: 'mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmm' }] }
    userData: '01'
  - name: 'C: XML-VMF of standard version 2'
    octets: 'E2000000150000002C23001C0001'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 8, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, standardVersion: 2 }] }
    userData: '01'
    breaks: [mil47001.c.field.standard-version]
  - name: 'C: NITFS with a standard version'
    octets: 'E20000001500008009C0010001'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 3, operation: 0, retransmit: 0, precedence: 7, classification: 0, standardVersion: 0 }] }
    userData: '01'
    breaks: [mil47001.c.field.standard-version]
  - name: 'C: USMTF of standard version 0'
    octets: 'E2000000150000800AC0010001'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 5, operation: 0, retransmit: 0, precedence: 7, classification: 0, standardVersion: 0 }] }
    userData: '01'
  - name: 'C: zlib in place of gzip'
    octets: 'B203000054000000C408000700789C2B49AD280100046701C6'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 1, messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '789C2B49AD280100046701C6'
    breaks: [mil47001.c.body.unpacks]
  - name: 'C: SPI 1 with a signature alone'
    octets: 'E2000000150000003102C0010612B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B40001'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, security: { parameters: 1, authenticationA: { length: 4, data: '5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a' }, signedAck: 0 } }] }
    userData: '01'
    breaks: [mil47001.c.security.parameters]
  - name: 'C: a proof of receipt of 64 bits'
    octets: 'E2000000150000003102C081184BCC2B040212B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B4B402B4B4B4B4B4B4B4B400'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5, receipt: 1 }, security: { parameters: 0, authenticationA: { length: 4, data: '5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a' }, authenticationB: { length: 0, data: '5a5a5a5a5a5a5a5a' }, signedAck: 0 } }] }
    breaks: [mil47001.c.security.signature-size]
  - name: 'C: version 15 with an empty address'
    octets: '2F15000000'
    # prettier-ignore
    header: { version: 15, originator: {}, recipients: [{ urn: 2 }], messages: [] }
    breaks: [mil47001.c.condition.name-without-urn, mil47001.c.condition.urn-without-name]
  - name: 'C: version 15 with 17 recipients'
    octets: 'EF000000170000F00000800900005C0000600300001F0000180100C0090000560000F0020080190000DC0000600700003F0000180200C011000094000000'
    # prettier-ignore
    header: { version: 15, originator: { urn: 1 }, recipients: [{ urn: 2 }, { urn: 3 }, { urn: 4 }, { urn: 5 }, { urn: 6 }, { urn: 7 }, { urn: 8 }, { urn: 9 }, { urn: 10 }, { urn: 11 }, { urn: 12 }, { urn: 13 }, { urn: 14 }, { urn: 15 }, { urn: 16 }, { urn: 17 }, { urn: 18 }], messages: [] }
    breaks: [mil47001.c.header.addressee-limit]
  - name: 'C: version 15 with padding that is not zero'
    octets: 'EF00000015000010'
    # prettier-ignore
    header: { version: 15, originator: { urn: 1 }, recipients: [{ urn: 2 }], padding: 1, messages: [] }
    breaks: [mil47001.c.header.padding]
  - name: 'D1: plain D with no statement of seconds'
    octets: 'E300000015000000300100622C31EF07000001'
    # prettier-ignore
    header: { version: 3, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 3, operation: 0, retransmit: 0, precedence: 0, classification: 0, standardVersion: 0, originatorDtg: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 63 } }] }
    userData: '01'
  - name: 'D1: NITFS of standard version 1'
    octets: 'E40000001500000030030000000001'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 3, operation: 0, retransmit: 0, precedence: 0, classification: 0, standardVersion: 1 }] }
    userData: '01'
    breaks: [mil47001.d1.field.standard-version]
  - name: 'D1: plain D, VMF without an identification'
    octets: 'E300000015000000200D0000000001'
    # prettier-ignore
    header: { version: 3, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01'
    breaks: [mil47001.d1.case.vmf]
  - name: 'D1: plain D, NITFS with an identification'
    octets: 'E3000000150000003046000000000001'
    # prettier-ignore
    header: { version: 3, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 3, operation: 0, retransmit: 0, precedence: 0, classification: 0, identification: { functionalArea: 1, number: 1 } }] }
    userData: '01'
    breaks: [mil47001.d1.case.not-vmf]
  - name: 'D1: plain D, retransmission without a DTG'
    octets: 'E300000015000000206D044000000001'
    # prettier-ignore
    header: { version: 3, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 1, precedence: 0, classification: 0 }] }
    userData: '01'
    breaks: [mil47001.d1.condition.dtg-for-retransmission]
  - name: 'D1: a block of more than a megabyte'
    octets: 'E4000000150000200700286D04180000000040DA08F0FFFF0100000001'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1 }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1048575 }], headerSize: 28 }
    userData: '01'
    zeros: 1048575
  - name: 'D1: texts of the greatest length'
    octets: 'A4C16030180C0683C16030180C0683C16030180C0683C16030180C0683C16030180C0683C16030180C0683C16030180C0683C16030180C068315000000206D04349BCD66B3D96C369BCD66B3D96C369BCD66B3D96C369BCD66B3D96C369BCD66B3D96C369BCD66B3D96C369BCD66B3D96C369BCD66B3D96C0600000001'
    # prettier-ignore
    header: { version: 4, originator: { name: 'AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA' }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, fileName: 'ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff' }] }
    userData: '01'
  - name: 'D1: redistribution of messages that differ'
    octets: 'E4000000150000004010D8010000E4000000150000E00700286D04180000011D00006923C0000000FC000400000101'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 1, retransmit: 0, precedence: 0, classification: 2, markings: [7] }] }
    userData: 'E4000000150000E00700286D04180000011D00006923C0000000FC000400000101'
  - name: 'D1: redistribution with the same markings'
    octets: 'E4000000150000004000300207000000E400000015000000206D04180000001F8000000001'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 0, markings: [8, 7] }] }
    userData: 'E400000015000000206D04180000001F8000000001'
  - name: 'D1: exercise redistributed as an operation'
    octets: 'E4000000150000004000000000E400000015000000206D041800000100000001'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: 'E400000015000000206D041800000100000001'
    breaks: [mil47001.d1.body.forwarded-markings]
  - name: 'D1: plain D, redistribution as top secret'
    octets: 'E30000001500000040000C0000E400000015000000206D041800008000000001'
    # prettier-ignore
    header: { version: 3, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 3 }] }
    userData: 'E400000015000000206D041800008000000001'
    breaks: [mil47001.d1.body.forwarded-markings]
  - name: 'D1: redistribution at the lower classification'
    octets: 'E4000000150000004000040000E4000000150000200700286D04180000400040DA08300000000100000101'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 1 }] }
    userData: 'E4000000150000200700286D04180000400040DA08300000000100000101'
    breaks: [mil47001.d1.body.forwarded-markings]
  - name: 'D1: redistribution with a further marking'
    octets: 'E4000000150000004000F00109000000E400000015000000206D04180000001D00000001'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 0, markings: [7, 9] }] }
    userData: 'E400000015000000206D04180000001D00000001'
    breaks: [mil47001.d1.body.forwarded-markings]
  - name: 'D1: redistribution with one marking less'
    octets: 'E4000000150000004000D0010000E400000015000000206D04180000001F8000000001'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 0, markings: [7] }] }
    userData: 'E400000015000000206D04180000001F8000000001'
    breaks: [mil47001.d1.body.forwarded-markings]
  - name: 'D1: redistribution without any marking'
    octets: 'E4000000150000004000000000E4000000150000A00700286D04180000001D00006923C0000000080100000101'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: 'E4000000150000A00700286D04180000001D00006923C0000000080100000101'
    breaks: [mil47001.d1.body.forwarded-markings]
  - name: 'D1: redistribution of a marking in text'
    octets: 'E4000000150000004000D0010000E2000000150000E0064031020C00009CD5E91F20468001008003000102'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 0, markings: [7] }] }
    userData: 'E2000000150000E0064031020C00009CD5E91F20468001008003000102'
