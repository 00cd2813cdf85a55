schema: 1
suite: mil47001
source: Packed from Table I by a separate program. Compressed bodies are from compress and zlib. The verdicts are model-labelled.

vectors:
  - name: compression type 2
    octets: 'D1030000540000005202C8010001020304'
    header:
      version: 1
      compression: 2
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
          }
    userData: '01020304'
    breaks: [mil47001.field.compression]

  - name: format NITFS
    octets: 'E1000000150000C020070001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - { format: 3, operation: 1, retransmit: 0, precedence: 7, classification: 0 }
    userData: '01020304'

  - name: format 7
    octets: 'E1000000150000C021070001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - { format: 7, operation: 1, retransmit: 0, precedence: 7, classification: 0 }
    userData: '01020304'
    breaks: [mil47001.field.format]

  - name: USMTF message
    octets: 'E10000001500004021070001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - { format: 5, operation: 1, retransmit: 0, precedence: 7, classification: 0 }
    userData: '01020304'

  - name: USMTF message with identification
    octets: 'E1000000150000409500720001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 5,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
          }
    userData: '01020304'
    breaks: [mil47001.field.usmtf-unidentified]

  - name: DOI 103 message
    octets: 'E10000001500008021070001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - { format: 6, operation: 1, retransmit: 0, precedence: 7, classification: 0 }
    userData: '01020304'

  - name: DOI 103 message with identification
    octets: 'E1000000150000809500720001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 6,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
          }
    userData: '01020304'
    breaks: [mil47001.field.doi-103-unidentified]

  - name: functional area 0
    octets: 'E1000000150000808400720001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 0, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
          }
    userData: '01020304'

  - name: functional area 11
    octets: 'E100000015000080DC00720001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 11, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
          }
    userData: '01020304'
    breaks: [mil47001.field.functional-area]

  - name: message number 0
    octets: 'E1000000150000801400720001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 0 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
          }
    userData: '01020304'
    breaks: [mil47001.field.message-number]

  - name: size that is right
    octets: 'E1000000150000809400090020070001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            size: 4,
          }
    userData: '01020304'

  - name: size larger than the body
    octets: 'E10000001500008094000B0020070001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            size: 5,
          }
    userData: '01020304'
    breaks: [mil47001.field.message-size]

  - name: sizes that leave an octet over
    octets: 'E1000000150000A09400030020072025400100C8010001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            size: 1,
          }
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            size: 2,
          }
    userData: '01020304'
    breaks: [mil47001.field.message-size]

  - name: operation simulation
    octets: 'E1000000150000809400740001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 2,
            retransmit: 0,
            precedence: 7,
            classification: 0,
          }
    userData: '01020304'

  - name: operation 3
    octets: 'E1000000150000809400760001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 3,
            retransmit: 0,
            precedence: 7,
            classification: 0,
          }
    userData: '01020304'
    breaks: [mil47001.field.operation]

  - name: precedence emergency command
    octets: 'E1000000150000809400220001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 2,
            classification: 0,
          }
    userData: '01020304'

  - name: precedence 0
    octets: 'E1000000150000809400020001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 0,
            classification: 0,
          }
    userData: '01020304'
    breaks: [mil47001.field.precedence]

  - name: precedence 3
    octets: 'E1000000150000809400320001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 3,
            classification: 0,
          }
    userData: '01020304'
    breaks: [mil47001.field.precedence]

  - name: last second of a century
    octets: 'E1000000150000809400721CF3BFFB0E0001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            originatorDtg: { year: 99, month: 12, day: 31, hour: 23, minute: 59, second: 59 },
          }
    userData: '01020304'

  - name: first second of a century
    octets: 'E10000001500008094007204440000000001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            originatorDtg: { year: 0, month: 1, day: 1, hour: 0, minute: 0, second: 0 },
          }
    userData: '01020304'

  - name: originator DTG with year 100
    octets: 'E100000015000080940072248F4B5A0D0001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            originatorDtg: { year: 100, month: 3, day: 14, hour: 9, minute: 26, second: 53 },
          }
    userData: '01020304'
    breaks: [mil47001.field.originator-dtg]

  - name: originator DTG with month 0
    octets: 'E100000015000080940072D4804B5A0D0001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            originatorDtg: { year: 26, month: 0, day: 14, hour: 9, minute: 26, second: 53 },
          }
    userData: '01020304'
    breaks: [mil47001.field.originator-dtg]

  - name: originator DTG with month 13
    octets: 'E100000015000080940072D4B44B5A0D0001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            originatorDtg: { year: 26, month: 13, day: 14, hour: 9, minute: 26, second: 53 },
          }
    userData: '01020304'
    breaks: [mil47001.field.originator-dtg]

  - name: originator DTG with day 0
    octets: 'E100000015000080940072D40C485A0D0001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            originatorDtg: { year: 26, month: 3, day: 0, hour: 9, minute: 26, second: 53 },
          }
    userData: '01020304'
    breaks: [mil47001.field.originator-dtg]

  - name: originator DTG with hour 24
    octets: 'E100000015000080940072D48CC35A0D0001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            originatorDtg: { year: 26, month: 3, day: 14, hour: 24, minute: 26, second: 53 },
          }
    userData: '01020304'
    breaks: [mil47001.field.originator-dtg]

  - name: originator DTG with minute 60
    octets: 'E100000015000080940072D48C4B7C0D0001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            originatorDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 60, second: 53 },
          }
    userData: '01020304'
    breaks: [mil47001.field.originator-dtg]

  - name: originator DTG with second 60
    octets: 'E100000015000080940072D48C4B1A0F0001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            originatorDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 60 },
          }
    userData: '01020304'
    breaks: [mil47001.field.originator-dtg]

  - name: perishable message
    octets: 'E100000015000080940072D48C4B5AAD775CD26A0001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            originatorDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53 },
            perishabilityDtg: { year: 94, month: 3, day: 14, hour: 9, minute: 26, second: 53 },
          }
    userData: '01020304'

  - name: perishability DTG with hour 24
    octets: 'E100000015000080940072D48C4B5AAD661CD66A0001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            originatorDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53 },
            perishabilityDtg: { year: 26, month: 3, day: 14, hour: 24, minute: 26, second: 53 },
          }
    userData: '01020304'
    breaks: [mil47001.field.perishability-dtg]

  - name: acknowledged DTG with month 13
    octets: 'E100000015000080940072A0A65DD26A01'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            response: { year: 26, month: 13, day: 14, hour: 9, minute: 26, second: 53, receipt: 1 },
          }
    breaks: [mil47001.field.acknowledged-dtg]

  - name: reference DTG with minute 60
    octets: 'E100000015000080940072400F000068C625BE260101020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            references:
              [{ urn: 7, year: 26, month: 3, day: 14, hour: 9, minute: 60, second: 53, functionalArea: 2, number: 1 }],
          }
    userData: '01020304'
    breaks: [mil47001.field.reference-dtg]

  - name: OPRACK
    octets: 'E100000015000080940072A0665CD26A03'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 3 },
          }

  - name: receipt 0
    octets: 'E100000015000080940072A0665CD26A00'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 0 },
          }
    breaks: [mil47001.field.receipt]

  - name: receipt 7
    octets: 'E100000015000080940072A0665CD26A07'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 7 },
          }
    breaks: [mil47001.field.receipt]

  - name: CANTPRO reason 25
    octets: 'E100000015000080940072A0665CD26A3203'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 2, cantproReason: 25 },
          }

  - name: CANTPRO reason 0
    octets: 'E100000015000080940072A0665CD26A1200'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 2, cantproReason: 0 },
          }
    breaks: [mil47001.field.cantpro-reason]

  - name: CANTPRO reason 26
    octets: 'E100000015000080940072A0665CD26A5203'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 2, cantproReason: 26 },
          }
    breaks: [mil47001.field.cantpro-reason]

  - name: binary file without a name
    octets: 'E100000015000040900000720001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - { format: 1, operation: 1, retransmit: 0, precedence: 7, classification: 0, size: 4 }
    userData: '01020304'
    warns: [mil47001.field.file-name-and-size]

  - name: 30 February
    octets: 'E100000015000080940072D4884F5A0D0001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            originatorDtg: { year: 26, month: 2, day: 30, hour: 9, minute: 26, second: 53 },
          }
    userData: '01020304'
    warns: [mil47001.field.originator-dtg]

  - name: forwarded message that is illegal inside
    octets: 'E100000015000000210700E1000000150000809400320001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - { format: 4, operation: 1, retransmit: 0, precedence: 7, classification: 0 }
    userData: 'E1000000150000809400320001020304'
    warns: [mil47001.field.precedence]

  - name: four faults at once
    octets: '41050000202580050C01020304'
    header:
      version: 1
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 3,
            retransmit: 0,
            precedence: 1,
            classification: 0,
            ackRequest: { machine: 1, operator: 0, reply: 0 },
          }
    userData: '01020304'
    breaks:
      [
        mil47001.field.operation,
        mil47001.field.precedence,
        mil47001.condition.originator-for-ack,
        mil47001.condition.dtg-for-ack,
      ]
