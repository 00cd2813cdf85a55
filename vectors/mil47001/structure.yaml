schema: 1
suite: mil47001
source: Packed from Table I by a separate program. Compressed bodies are from compress and zlib. The verdicts are model-labelled.

vectors:
  - name: plain VMF message
    octets: 'E1000000150000809400720001020304'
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
    userData: '01020304'

  - name: no addresses at all
    octets: '01A40490030001020304'
    header:
      version: 1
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

  - name: every optional field of an original
    octets: 'A15567920A0AFEFFFFFF8FC27F01000090FA5F1874599BC67F0200285F9DD68C4B5AFDFF6BC65DAD7E3F0000A01997B47A00488046E2F0AF1997B49A040001020304'
    header:
      version: 1
      originator: { name: UNIT A }
      recipients: [{ urn: 16777215 }, { name: B }]
      information: [{ urn: 0 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 10, number: 127, subtype: 5 },
            operation: 1,
            retransmit: 1,
            precedence: 4,
            classification: 3,
            fileName: A.VMF,
            size: 4,
            marking: US,
            originatorDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, extension: 4095 },
            perishabilityDtg: { year: 26, month: 3, day: 14, hour: 23, minute: 26, second: 53 },
            ackRequest: { machine: 1, operator: 1, reply: 1 },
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
                  extension: 1,
                },
                {
                  year: 26,
                  month: 3,
                  day: 14,
                  hour: 9,
                  minute: 26,
                  second: 53,
                  functionalArea: 2,
                  number: 1,
                  name: FDC,
                },
              ],
          }
    userData: '01020304'

  - name: header cut in the recipient
    octets: 'E10000001500'
    breaks: [mil47001.header.complete]

  - name: header cut in the DTG
    octets: 'E100000015000080940072D48C'
    breaks: [mil47001.header.complete]

  - name: version 9
    octets: 'E9000000150000809400720001020304'
    source: A plain VMF message of revision B, with 9 in its version field.
    breaks: [mil47001.header.version]

  - name: padding that is not zero
    octets: 'E1000000150000809400728001020304'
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
      padding: 1
    userData: '01020304'
    breaks: [mil47001.header.padding]

  - name: unit name of 64 characters
    octets: 'A1D56AB55AAD56ABD56AB55AAD56ABD56AB55AAD56ABD56AB55AAD56ABD56AB55AAD56ABD56AB55AAD56ABD56AB55AAD56ABD56AB55AAD56AB150000809400720001020304'
    header:
      version: 1
      originator: { name: UUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUU }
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

  - name: unit name of 63 characters
    octets: 'A1D56AB55AAD56ABD56AB55AAD56ABD56AB55AAD56ABD56AB55AAD56ABD56AB55AAD56ABD56AB55AAD56ABD56AB55AAD56ABD56AB55AAD56FF150000809400720001020304'
    header:
      version: 1
      originator: { name: UUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUUU }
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

  - name: file name of 64 characters
    octets: 'E10000001500004068341A8D46A3D168341A8D46A3D168341A8D46A3D168341A8D46A3D168341A8D46A3D168341A8D46A3D168341A8D46A3D168341A8D46A3D1980000720001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - {
            format: 1,
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            fileName: FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF,
            size: 4,
          }
    userData: '01020304'

  - name: amplification of 50 characters
    octets: 'E100000015000080940072A0665CD26A6430180C0683C16030180C0683C16030180C0683C16030180C0683C16030180C0683C16030180C0683C1603008'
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
            response:
              {
                year: 26,
                month: 3,
                day: 14,
                hour: 9,
                minute: 26,
                second: 53,
                receipt: 4,
                amplification: AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA,
              },
          }

  - name: 16 addressees
    octets: 'E1000000570000F0020080190000DC0000600700003F0000180200C0110000960000E00400807B0000F80300C02000000E0100B00800004700009012400E0001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients:
        [
          { urn: 10 },
          { urn: 11 },
          { urn: 12 },
          { urn: 13 },
          { urn: 14 },
          { urn: 15 },
          { urn: 16 },
          { urn: 17 },
          { urn: 18 },
          { urn: 19 },
        ]
      information: [{ urn: 30 }, { urn: 31 }, { urn: 32 }, { urn: 33 }, { urn: 34 }, { urn: 35 }]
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

  - name: 17 recipients
    octets: 'E1000000570000F0020080190000DC0000600700003F0000180200C0110000960000F00400802900005C0100600B00005F0000180300C0190000D40000809400720001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients:
        [
          { urn: 10 },
          { urn: 11 },
          { urn: 12 },
          { urn: 13 },
          { urn: 14 },
          { urn: 15 },
          { urn: 16 },
          { urn: 17 },
          { urn: 18 },
          { urn: 19 },
          { urn: 20 },
          { urn: 21 },
          { urn: 22 },
          { urn: 23 },
          { urn: 24 },
          { urn: 25 },
          { urn: 26 },
        ]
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
    breaks: [mil47001.header.addressee-limit]

  - name: 17 addressees in two groups
    octets: 'E1000000570000F0020080190000DC0000600700003F0000180200C0110000960000E00400807B0000F80300C02000000E0100B0080080470000480200809400720001020304'
    header:
      version: 1
      originator: { urn: 1 }
      recipients:
        [
          { urn: 10 },
          { urn: 11 },
          { urn: 12 },
          { urn: 13 },
          { urn: 14 },
          { urn: 15 },
          { urn: 16 },
          { urn: 17 },
          { urn: 18 },
          { urn: 19 },
        ]
      information: [{ urn: 30 }, { urn: 31 }, { urn: 32 }, { urn: 33 }, { urn: 34 }, { urn: 35 }, { urn: 36 }]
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
    breaks: [mil47001.header.addressee-limit]

  - name: 16 messages
    octets: 'E1000000150000A09400030020072825C00000C8014A09300000728052020C00801CA09400030020072825C00000C8014A09300000728052020C00801CA09400030020072825C00000C8014A09300000728052020C00801CA09400030020072825C00000C8014A09300000720052020C00801C0000000000000000000000000000000000'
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
            size: 1,
          }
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
            size: 1,
          }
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
            size: 1,
          }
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
            size: 1,
          }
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
            size: 1,
          }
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
            size: 1,
          }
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
            size: 1,
          }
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
            size: 1,
          }
    userData: '00000000000000000000000000000000'

  - name: 17 messages
    octets: 'E1000000150000A09400030020072825C00000C8014A09300000728052020C00801CA09400030020072825C00000C8014A09300000728052020C00801CA09400030020072825C00000C8014A09300000728052020C00801CA09400030020072825C00000C8014A09300000728052020C00801C80940003002007000000000000000000000000000000000000'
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
            size: 1,
          }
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
            size: 1,
          }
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
            size: 1,
          }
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
            size: 1,
          }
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
            size: 1,
          }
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
            size: 1,
          }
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
            size: 1,
          }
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
            size: 1,
          }
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            size: 1,
          }
    userData: '0000000000000000000000000000000000'
    breaks: [mil47001.header.message-limit]

  - name: 4 references
    octets: 'E100000015000080940072C00F000068C6250D20810F000068C6252D20810F000068C6254D20010F000068C6256D200101020304'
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
                { urn: 7, year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 0, functionalArea: 2, number: 1 },
                { urn: 7, year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 1, functionalArea: 2, number: 1 },
                { urn: 7, year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 2, functionalArea: 2, number: 1 },
                { urn: 7, year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 3, functionalArea: 2, number: 1 },
              ],
          }
    userData: '01020304'

  - name: 5 references
    octets: 'E100000015000080940072C00F000068C6250D20810F000068C6252D20810F000068C6254D20810F000068C6256D20010F000068C6258D200101020304'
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
                { urn: 7, year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 0, functionalArea: 2, number: 1 },
                { urn: 7, year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 1, functionalArea: 2, number: 1 },
                { urn: 7, year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 2, functionalArea: 2, number: 1 },
                { urn: 7, year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 3, functionalArea: 2, number: 1 },
                { urn: 7, year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 4, functionalArea: 2, number: 1 },
              ],
          }
    userData: '01020304'
    breaks: [mil47001.header.reference-limit]

  - name: block of 1048575 octets
    octets: 'E1000000150000A0940041422F072025C0642FCC0100'
    zeros: 1048553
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
            size: 500000,
          }
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            size: 548553,
          }

  - name: block of 1048576 octets
    octets: 'E1000000150000A0940041422F07202540652FCC0100'
    zeros: 1048554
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
            size: 500000,
          }
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            size: 548554,
          }
    breaks: [mil47001.header.block-size]

  - name: acknowledgment without a recipient
    octets: 'E10000009012400ED48C4B5A2D00'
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 1 },
          }
    breaks: [mil47001.ack.address-groups]

  - name: acknowledgment without an originator
    octets: '410500002025801CA81997B45A00'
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
            response: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53, receipt: 1 },
          }
    breaks: [mil47001.ack.address-groups]

  - name: LZW body
    octets: '91030000540000005202C801001F9D9043901419B204849124528A800838B0E0C1840B05123488B008'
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
          }
    userData: '1F9D9043901419B204849124528A800838B0E0C1840B05123488B008'

  - name: LZ-77 body
    octets: 'B1030000540000005202C801001F8B080000000000020373F67075F65670F30C725570C6C604007944BE0E20000000'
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
    userData: '1F8B080000000000020373F67075F65670F30C725570C6C604007944BE0E20000000'

  - name: two messages, each compressed
    octets: 'B10300005400008052021401801C80940045002007001F8B080000000000020373F67075F65670F30C725570C6C604007944BE0E200000001F8B080000000000020373F67075F65670F30C725570C6C604007944BE0E20000000'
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
            size: 34,
          }
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 7,
            classification: 0,
            size: 34,
          }
    userData: '1F8B080000000000020373F67075F65670F30C725570C6C604007944BE0E200000001F8B080000000000020373F67075F65670F30C725570C6C604007944BE0E20000000'

  - name: LZW body that is not
    octets: '91030000540000005202C8010001020304'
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
          }
    userData: '01020304'
    breaks: [mil47001.body.unpacks]

  - name: LZ-77 body that is cut
    octets: 'B1030000540000005202C801001F8B080000000000020373F67075F65670F30C725570C6C604007944'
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
    userData: '1F8B080000000000020373F67075F65670F30C725570C6C604007944'
    breaks: [mil47001.body.unpacks]

  - name: forwarded body that is no PDU
    octets: 'E100000015000000210700E10400'
    header:
      version: 1
      originator: { urn: 1 }
      recipients: [{ urn: 2 }]
      messages:
        - { format: 4, operation: 1, retransmit: 0, precedence: 7, classification: 0 }
    userData: 'E10400'
    breaks: [mil47001.body.forwarded-pdu]
