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
