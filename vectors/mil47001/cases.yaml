schema: 1
suite: mil47001
source: Packed from Table I by a separate program. Compressed bodies are from compress and zlib. The verdicts are model-labelled.

vectors:
  - name: original with a body
    octets: 'E100000015000080940072D48C4B5A0D0001020304'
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
          }
    userData: '01020304'

  - name: original without a body
    octets: 'E10000001500008094007200'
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
          }
    breaks: [mil47001.case.original]

  - name: machine receipt
    octets: 'E100000015000080940072A0665CD26A01'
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 1 },
          }

  - name: acknowledgment of a forwarded message
    octets: 'E10000001500000021076AC625AD1600'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 4,
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 1 },
          }

  - name: acknowledgment with a body
    octets: 'E100000015000080940072A0665CD26A0101020304'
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 1 },
          }
    userData: '01020304'
    breaks: [mil47001.case.acknowledgment]

  - name: acknowledgment that perishes
    octets: 'E100000015000080940072A81997B45ACDB8A4D502'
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 1 },
            perishabilityDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53 },
          }
    breaks: [mil47001.case.acknowledgment]

  - name: acknowledgment that asks for one
    octets: 'E100000015000080940072D48C4B5ACDD48C4B5A2D00'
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 1 },
            originatorDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53 },
            ackRequest: { machine: 1, operator: 0, reply: 0 },
          }
    breaks: [mil47001.case.acknowledgment]

  - name: binary file
    octets: 'E100000015000040D80C425DC2A4F39F0000720001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - { format: 1, operation: 1, retransmit: 0, precedence: 7, classification: 0, fileName: MAP.BIN, size: 4 }
    userData: '01020304'

  - name: binary file with identification
    octets: 'E1000000150000409480CD20D4254C3AFF090020070001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 1,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            fileName: MAP.BIN,
            size: 4,
          }
    userData: '01020304'
    breaks: [mil47001.case.binary-file]

  - name: forwarded message
    octets: 'E100000015000000210700E1040000150000809400720001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - { format: 4, operation: 1, retransmit: 0, precedence: 7, classification: 0 }
    userData: 'E1040000150000809400720001020304'

  - name: forwarded message with identification
    octets: 'E10000001500000095007200E1040000150000809400720001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 4,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
          }
    userData: 'E1040000150000809400720001020304'
    breaks: [mil47001.case.forwarded]

  - name: forwarded message without a body
    octets: 'E100000015000000210700'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - { format: 4, operation: 1, retransmit: 0, precedence: 7, classification: 0 }
    breaks: [mil47001.case.forwarded, mil47001.case.original]

  - name: compressed binary file
    octets: '9103000054000000613308750993CE7F0E00C801001F9D9043901419B204849124528A800838B0E0C1840B05123488B008'
    header:
      version: 1
      compression: 0
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - { format: 1, operation: 1, retransmit: 0, precedence: 7, classification: 0, fileName: MAP.BIN, size: 28 }
    userData: '1F9D9043901419B204849124528A800838B0E0C1840B05123488B008'

  - name: compressed acknowledgment
    octets: '91030000540000005202C8819A7149AB0500'
    header:
      version: 1
      compression: 0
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 1 },
          }
    breaks: [mil47001.case.compressed]

  - name: compressed message without a body
    octets: 'B1030000540000005202C80100'
    header:
      version: 1
      compression: 1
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
    breaks: [mil47001.case.compressed, mil47001.case.original]
