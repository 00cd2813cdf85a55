schema: 1
suite: mil47001
source: Packed from Table I by a separate program. The verdicts are model-labelled. No text of these versions is at hand, so the bits in the Future Use groups are made up.

vectors:
  - name: 'version 5 without a Future Use group'
    octets: 'E500000015000000206D040000000001'
    # prettier-ignore
    header: { version: 5, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01'
  - name: 'version 5 with a group before the messages'
    octets: 'E5000000150000C003680369230000000001'
    # prettier-ignore
    header: { version: 5, originator: { urn: 1 }, recipients: [{ urn: 2 }], future1: { length: 7, data: '1011011' }, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01'
  - name: 'version 6 with a group in each message'
    octets: 'E6000000150000200800286D0418000000C00008481B010A000000001BE0FF03010203'
    # prettier-ignore
    header: { version: 6, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 1, future6: { length: 1, data: '1' } }, { format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, size: 2, future10: { length: 13, data: '1111111111111' } }], headerSize: 32 }
    userData: '010203'
  - name: 'version 10 with a group after the messages'
    octets: 'EA00000015000000206D040000003001FE0301'
    # prettier-ignore
    header: { version: 10, originator: { urn: 1 }, recipients: [{ urn: 2 }], future15: { length: 9, data: '111111111' }, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01'
  - name: 'version 14 with all 15 groups'
    octets: 'EE000000150000C00058003E004F00BF003E692300002003545507A8AA4240555509A8AA2A055455950BF0FF0CF0FF1BE0FF7780FFFF03FCFF0101'
    # prettier-ignore
    header: { version: 14, originator: { urn: 1 }, recipients: [{ urn: 2 }], future1: { length: 1, data: '1' }, future2: { length: 2, data: '11' }, future3: { length: 3, data: '111' }, future4: { length: 4, data: '1111' }, future5: { length: 5, data: '11111' }, future11: { length: 11, data: '11111111111' }, future12: { length: 12, data: '111111111111' }, future13: { length: 13, data: '1111111111111' }, future14: { length: 14, data: '11111111111111' }, future15: { length: 15, data: '111111111111111' }, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, future6: { length: 12, data: '101010101010' }, future7: { length: 14, data: '10101010101010' }, future8: { length: 16, data: '1010101010101010' }, future9: { length: 18, data: '101010101010101010' }, future10: { length: 20, data: '10101010101010101010' } }] }
    userData: '01'
  - name: 'version 5 with a group of 2049 bits'
    octets: 'E5000000150000000370DBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66DDBB66D1BA48D000000000001'
    # prettier-ignore
    header: { version: 5, originator: { urn: 1 }, recipients: [{ urn: 2 }], future3: { length: 2049, data: '110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110110' }, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01'
  - name: 'version 5 with an address of both kinds'
    octets: 'E5000080C17F05000030000269230000000001'
    # prettier-ignore
    header: { version: 5, originator: { urn: 1, name: 'A' }, recipients: [{ urn: 2 }], future1: { length: 1, data: '1' }, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01'
    breaks: [mil47001.d1.condition.urn-excludes-name, mil47001.d1.condition.name-excludes-urn]
  - name: 'version 5 with a format that D lacks'
    octets: 'E500000015000000900000000001'
    # prettier-ignore
    header: { version: 5, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 9, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01'
    warns: [mil47001.d1.field.format]
