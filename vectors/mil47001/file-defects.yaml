schema: 1
suite: mil47001
source: Packed from Table I by a separate program. The verdicts are model-labelled. Each is a seeded defect of a file.

vectors:
  - name: 'b-file-with-ones-as-padding'
    octets: 'E1000000150000808C00708001'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], padding: 1, messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01'
    breaks: [mil47001.header.padding]
  - name: 'b-file-left-uncompressed'
    octets: 'B1030000540000003202C00100FF20706C61696E'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 1, messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: 'FF20706C61696E'
    breaks: [mil47001.body.unpacks]
  - name: 'b-file-forwarded-without-header'
    octets: 'E10000001500000001070061'
    # prettier-ignore
    header: { version: 1, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '61'
    breaks: [mil47001.body.forwarded-pdu]
  - name: 'c-file-with-ones-as-padding'
    octets: 'E2000000150000003102C0010401'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], padding: 1, messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '01'
    breaks: [mil47001.c.header.padding]
  - name: 'c-file-left-uncompressed'
    octets: 'B203000054000000C408000700FF20706C61696E'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 1, messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: 'FF20706C61696E'
    breaks: [mil47001.c.body.unpacks]
  - name: 'c-file-forwarded-without-header'
    octets: 'E200000015000000021C0062'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 7, classification: 0 }] }
    userData: '62'
    breaks: [mil47001.c.body.forwarded-pdu]
  - name: 'd1-file-with-ones-as-padding'
    octets: 'E400000015000000206D040000002001'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], padding: 1, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01'
    breaks: [mil47001.d1.header.padding]
  - name: 'd1-file-left-uncompressed'
    octets: 'B40300005400000080B41100000000FF20706C61696E'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], compression: 1, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: 'FF20706C61696E'
    breaks: [mil47001.d1.body.unpacks]
  - name: 'd1-file-forwarded-without-header'
    octets: 'E400000015000000400000000064'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '64'
    breaks: [mil47001.d1.body.forwarded-pdu]
  - name: 'd1-file-with-lowered-classification'
    octets: 'E4000000150000004000000000E400000015000000206D040004000001'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: 'E400000015000000206D040004000001'
    breaks: [mil47001.d1.body.forwarded-markings]
  - name: 'c-file-with-receipt-from-broadcast'
    octets: 'E2FFFF7F150000003102C081184BCC2B0400'
    # prettier-ignore
    header: { version: 2, originator: { urn: 16777215 }, recipients: [{ urn: 2 }], messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, response: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5, receipt: 1 } }] }
    breaks: [mil47001.c.address.broadcast]
  - name: 'c-file-that-perishes-at-once'
    octets: 'E2000000150000003102C01163897985184BCC4B0601'
    # prettier-ignore
    header: { version: 2, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 7, classification: 0, originatorDtg: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5 }, perishabilityDtg: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 9 }, ackRequest: { machine: 1, operator: 0, reply: 0 } }] }
    userData: '01'
    breaks: [mil47001.c.retransmit.outlives-timer]
  - name: 'd1-file-with-receipt-from-broadcast'
    octets: 'E4FFFF7F15000000206D04000031969857080000'
    # prettier-ignore
    header: { version: 4, originator: { urn: 16777215 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, response: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5, receipt: 1 } }] }
    breaks: [mil47001.d1.address.broadcast]
  - name: 'd1-file-that-perishes-at-once'
    octets: 'E400000015000000206D040020C612F30A319698970C000001'
    # prettier-ignore
    header: { version: 4, originator: { urn: 1 }, recipients: [{ urn: 2 }], messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0, originatorDtg: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 5 }, perishabilityDtg: { year: 24, month: 6, day: 9, hour: 12, minute: 30, second: 9 }, ackRequest: { machine: 1, operator: 0, reply: 0 } }] }
    userData: '01'
    breaks: [mil47001.d1.retransmit.outlives-timer]
  - name: 'd1-file-forwarded-by-nobody'
    octets: '44050000001000000000E400000015000000206D040000000001'
    # prettier-ignore
    header: { version: 4, recipients: [{ urn: 2 }], messages: [{ format: 4, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: 'E400000015000000206D040000000001'
    breaks: [mil47001.d1.address.redistributor]
  - name: 'later-file-with-empty-group'
    octets: 'E5000000150000400000D246000000000001'
    # prettier-ignore
    header: { version: 5, originator: { urn: 1 }, recipients: [{ urn: 2 }], future1: { length: 0, data: '' }, messages: [{ format: 2, standardVersion: 6, identification: { functionalArea: 1, number: 1 }, operation: 0, retransmit: 0, precedence: 0, classification: 0 }] }
    userData: '01'
    warns: [mil47001.d1.field.group-size]
