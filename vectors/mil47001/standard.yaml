schema: 1
suite: mil47001
source: The examples in the standard.

vectors:
  - name: Table B-1
    source: MIL-STD-2045-47001B, Table B-1, with Table B-2 as user data. The table prints the last octet of the header as 00; its field values give 03.
    octets: 'E16700805567921AFC77000000520288107C036E3703C8A0F00300'
    header:
      version: 1
      originator: { urn: 207, name: UNITA }
      recipients: [{ urn: 3 }]
      messages:
        - {
            format: 2,
            identification: { functionalArea: 2, number: 1 },
            operation: 1,
            retransmit: 0,
            precedence: 2,
            classification: 0,
            originatorDtg: { year: 96, month: 7, day: 3, hour: 16, minute: 27, second: 55 },
            ackRequest: { machine: 1, operator: 0, reply: 0 },
          }
    userData: 'C8A0F00300'
    breaks: [mil47001.condition.urn-excludes-name, mil47001.condition.name-excludes-urn]

  - name: Table C-IX
    source: MIL-STD-2045-47001D change 1, Table C-IX.
    octets: '1388062D60073E8001040000'
    segment:
      {
        sourcePort: 5000,
        destinationPort: 1581,
        type: ack-request,
        headerLength: 3,
        pollFinal: 1,
        serial: 16000,
        number: 260,
        last: 0,
      }
