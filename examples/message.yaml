# A MIL-STD-2045-47001B message for "wireproof encode". A code is its number or its name.
suite: mil47001
header:
  version: 47001B
  originator: { urn: 207 }
  recipients:
    - { name: UNITB }
  messages:
    - format: VMF
      identification: { functionalArea: fire support, number: 1 }
      operation: exercise
      retransmit: 0
      precedence: routine
      classification: unclassified
      originatorDtg: { year: 26, month: 3, day: 14, hour: 9, minute: 26, second: 53 }
      ackRequest: { machine: 1, operator: 0, reply: 0 }
userData: C8 A0 F0 03 00
