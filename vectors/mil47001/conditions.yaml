schema: 1
suite: mil47001
source: Packed from Table I by a separate program. Compressed bodies are from compress and zlib. The verdicts are model-labelled.

vectors:
  - name: no originator and no request
    octets: '410500002025801C0001020304'
    header:
      version: 1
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

  - name: request without an originator
    octets: '410500002025801C35E39256330001020304'
    header:
      version: 1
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
            ackRequest: { machine: 1, operator: 0, reply: 0 },
          }
    userData: '01020304'
    breaks: [mil47001.condition.originator-for-ack]

  - name: addresses by number
    octets: 'E1000000150000D0010000A40490030001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      information: [{ urn: 3 }]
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

  - name: addresses by name
    octets: 'A1C17F0AFF480920070001020304'
    header:
      version: 1
      originator: { name: A }
      recipients: [{ name: B }]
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

  - name: originator with number and name
    octets: 'E1020080C17F0500002025801C0001020304'
    header:
      version: 1
      originator: { urn: 5, name: A }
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
    breaks: [mil47001.condition.urn-excludes-name, mil47001.condition.name-excludes-urn]

  - name: second recipient with number and name
    octets: 'E1000000170000600100C0E01F2901E40001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }, { urn: 5, name: A }]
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
    breaks: [mil47001.condition.urn-excludes-name, mil47001.condition.name-excludes-urn]

  - name: reference with number and name
    octets: 'E100000015000080940072400F000006FF9A7149AB490001020304'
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
              [
                {
                  urn: 7,
                  year: 26,
                  month: 3,
                  day: 14,
                  hour: 9,
                  minute: 26,
                  second: 53,
                  functionalArea: 2,
                  number: 1,
                  name: A,
                },
              ],
          }
    userData: '01020304'
    breaks: [mil47001.condition.urn-excludes-name, mil47001.condition.name-excludes-urn]

  - name: originator with neither number nor name
    octets: '21150000809400720001020304'
    header:
      version: 1
      originator: {}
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
    breaks: [mil47001.condition.name-without-urn, mil47001.condition.urn-without-name]

  - name: information addressee with neither
    octets: 'E100000015000010A40490030001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      information: [{}]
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
    breaks: [mil47001.condition.name-without-urn, mil47001.condition.urn-without-name]

  - name: broadcast
    octets: 'E10000009012400E0001020304'
    header:
      version: 1
      originator: { urn: 1 }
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

  - name: information addressee in a broadcast
    octets: 'E10000003A0000809400720001020304'
    header:
      version: 1
      originator: { urn: 1 }
      information: [{ urn: 3 }]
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
    breaks: [mil47001.condition.information-needs-recipient]

  - name: two messages with sizes
    octets: 'E1000000150000A09400030020072025C00100C8010001020304'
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
            size: 3,
          }
    userData: '01020304'

  - name: second message without a size
    octets: 'E1000000150000A09400030020072025801C0001020304'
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
          }
    userData: '01020304'
    breaks: [mil47001.condition.size-when-concatenated]

  - name: CANTCO with its reason
    octets: 'E100000015000080940072A0665CD26A7E00'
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 6, cantcoReason: 7 },
          }

  - name: WILCO without a reason
    octets: 'E100000015000080940072A0665CD26A04'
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 4 },
          }

  - name: WILCO with a CANTCO reason
    octets: 'E100000015000080940072A0665CD26A1C00'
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 4, cantcoReason: 1 },
          }
    breaks: [mil47001.condition.cantco-reason]

  - name: CANTPRO with its reason
    octets: 'E100000015000080940072A0665CD26A3200'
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 2, cantproReason: 1 },
          }

  - name: machine receipt with a CANTPRO reason
    octets: 'E100000015000080940072A0665CD26A3100'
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 1, cantproReason: 1 },
          }
    breaks: [mil47001.condition.cantpro-reason]

  - name: HAVCO with amplification
    octets: 'E100000015000080940072A0665CD26A25F1E92CFE01'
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 5, amplification: DONE },
          }

  - name: OPRACK with amplification
    octets: 'E100000015000080940072A0665CD26AE3B45874FE01'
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 3, amplification: SEEN },
          }
    breaks: [mil47001.condition.amplification]

  - name: request with a DTG
    octets: 'E100000015000080940072D48C4B5ACD0001020304'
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
            ackRequest: { machine: 1, operator: 0, reply: 0 },
          }
    userData: '01020304'

  - name: request without a DTG
    octets: 'E100000015000080940072300001020304'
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
            ackRequest: { machine: 1, operator: 0, reply: 0 },
          }
    userData: '01020304'
    breaks: [mil47001.condition.dtg-for-ack]

  - name: operator request without a DTG
    octets: 'E100000015000080940072500001020304'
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
            ackRequest: { machine: 0, operator: 1, reply: 0 },
          }
    userData: '01020304'
    breaks: [mil47001.condition.dtg-for-ack]

  - name: same second, with extensions
    octets: 'E1000000150000A0940005002047CDB8A4D50300480950000072D48C4B5A5D000001020304'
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
            size: 2,
            originatorDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, extension: 1 },
          }
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            size: 2,
            originatorDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, extension: 2 },
          }
    userData: '01020304'

  - name: same second, without an extension
    octets: 'E1000000150000A0940005002047CDB8A4D580940005002047CDB8A4D50001020304'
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
            size: 2,
            originatorDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53 },
          }
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            size: 2,
            originatorDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53 },
          }
    userData: '01020304'
    breaks: [mil47001.condition.unique-dtg]

  - name: same second and same extension
    octets: 'E1000000150000A0940005002047CDB8A4D50300480950000072D48C4B5A3D000001020304'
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
            size: 2,
            originatorDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, extension: 1 },
          }
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            size: 2,
            originatorDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, extension: 1 },
          }
    userData: '01020304'
    breaks: [mil47001.condition.unique-dtg]
