@mil47001 @header @revision-d1
Feature: The header of MIL-STD-2045-47001D change 1
  Its legal values, cases and conditions. The vectors are in vectors/mil47001.

  Scenario Outline: A codec <answer> the vector "<vector>"
    When the codec under test is given the vector "<vector>"
    Then the codec <answer> it

    @mil47001.d1.header.complete @mil47001.d1.header.padding @mil47001.d1.field.format @mil47001.d1.field.standard-version @mil47001.d1.case.original @mil47001.d1.condition.urn-excludes-name @mil47001.d1.condition.urn-without-name @mil47001.d1.case.vmf @mil47001.d1.case.future-use @mil47001.d1.condition.vmf-standard-version
    Examples:
      | vector                | answer  |
      | D1: plain VMF message | accepts |

    @mil47001.d1.field.header-size @mil47001.d1.field.message-size @mil47001.d1.field.message-number @mil47001.d1.field.functional-area @mil47001.d1.field.precedence @mil47001.d1.field.originator-dtg @mil47001.d1.field.perishability-dtg @mil47001.d1.field.reference-dtg @mil47001.d1.header.reference-limit @mil47001.d1.header.unique-addressees @mil47001.d1.condition.name-without-urn @mil47001.d1.condition.name-excludes-urn @mil47001.d1.condition.dtg-for-ack @mil47001.d1.header.marking-limit @mil47001.d1.condition.dtg-for-retransmission
    Examples:
      | vector                                  | answer  |
      | D1: every optional field of an original | accepts |

    @mil47001.d1.header.addressee-limit @mil47001.d1.condition.originator-for-ack
    Examples:
      | vector                                       | answer  |
      | D1: information addressees alone, 16 of them | accepts |

    @mil47001.d1.header.legal-accepted @mil47001.d1.header.message-limit @mil47001.d1.condition.size-when-concatenated @mil47001.d1.condition.unique-dtg
    Examples:
      | vector          | answer  |
      | D1: 16 messages | accepts |

    @mil47001.d1.case.acknowledgment @mil47001.d1.field.receipt @mil47001.d1.field.acknowledged-dtg @mil47001.d1.ack.address-groups @mil47001.d1.condition.cantco-reason @mil47001.d1.condition.cantpro-reason
    Examples:
      | vector                                    | answer  |
      | D1: machine receipt with an amplification | accepts |

    @mil47001.d1.field.cantpro-reason
    Examples:
      | vector                      | answer  |
      | D1: the last CANTPRO reason | accepts |

    @mil47001.d1.field.compression @mil47001.d1.body.unpacks @mil47001.d1.case.compressed
    Examples:
      | vector   | answer  |
      | D1: gzip | accepts |

    @mil47001.d1.case.not-vmf
    Examples:
      | vector          | answer  |
      | D1: binary file | accepts |

    @mil47001.d1.case.forwarded @mil47001.d1.body.forwarded-pdu @mil47001.d1.body.forwarded-markings
    Examples:
      | vector                | answer  |
      | D1: forwarded message | accepts |

    @mil47001.d1.case.not-vmf
    Examples:
      | vector    | answer  |
      | D1: USMTF | accepts |

    @mil47001.d1.condition.doi-103-precedence
    Examples:
      | vector      | answer  |
      | D1: DOI-103 | accepts |

    @mil47001.d1.case.not-vmf
    Examples:
      | vector      | answer  |
      | D1: XML-MTF | accepts |

    @mil47001.d1.case.xml-vmf
    Examples:
      | vector      | answer  |
      | D1: XML-VMF | accepts |

    @mil47001.d1.security.parameters @mil47001.d1.security.signature-size @mil47001.d1.condition.authentication-only @mil47001.d1.condition.request-for-signed
    Examples:
      | vector                                             | answer  |
      | D1: signed message that asks for a signed response | accepts |

    @mil47001.d1.case.signed-ack @mil47001.d1.condition.unsigned-without-request
    Examples:
      | vector                    | answer  |
      | D1: signed acknowledgment | accepts |

    @mil47001.d1.header.complete
    Examples:
      | vector      | answer  |
      | D1: plain D | accepts |

    @mil47001.d1.header.complete
    Examples:
      | vector               | answer  |
      | D1: header cut short | rejects |

    @mil47001.d1.header.padding
    Examples:
      | vector                       | answer  |
      | D1: padding that is not zero | rejects |

    @mil47001.d1.header.message-limit
    Examples:
      | vector          | answer  |
      | D1: 17 messages | rejects |

    @mil47001.d1.header.reference-limit
    Examples:
      | vector           | answer  |
      | D1: 5 references | rejects |

    @mil47001.d1.header.addressee-limit
    Examples:
      | vector            | answer  |
      | D1: 17 addressees | rejects |

    @mil47001.d1.header.unique-addressees
    Examples:
      | vector                 | answer  |
      | D1: an addressee twice | rejects |

    @mil47001.d1.field.compression
    Examples:
      | vector                 | answer  |
      | D1: compression type 2 | rejects |

    @mil47001.d1.body.unpacks
    Examples:
      | vector                      | answer  |
      | D1: a body that is not gzip | rejects |

    @mil47001.d1.field.format
    Examples:
      | vector       | answer  |
      | D1: format 9 | rejects |

    @mil47001.d1.field.standard-version
    Examples:
      | vector                                   | answer  |
      | D1: a standard version for a binary file | rejects |

    @mil47001.d1.field.standard-version
    Examples:
      | vector                                    | answer  |
      | D1: a standard version that XML-MTF lacks | rejects |

    @mil47001.d1.body.forwarded-pdu
    Examples:
      | vector              | answer  |
      | D1: forwarded noise | rejects |

    @mil47001.d1.case.forwarded @mil47001.d1.case.not-vmf
    Examples:
      | vector                                       | answer  |
      | D1: forwarded message with an identification | rejects |

    @mil47001.d1.case.xml-vmf
    Examples:
      | vector                                | answer  |
      | D1: XML-VMF without an identification | rejects |

    @mil47001.d1.field.message-number
    Examples:
      | vector               | answer  |
      | D1: message number 0 | rejects |

    @mil47001.d1.field.functional-area
    Examples:
      | vector                 | answer  |
      | D1: functional area 11 | rejects |

    @mil47001.d1.field.message-size
    Examples:
      | vector                   | answer  |
      | D1: a wrong message size | rejects |

    @mil47001.d1.field.header-size
    Examples:
      | vector                  | answer  |
      | D1: a wrong header size | rejects |

    @mil47001.d1.field.precedence
    Examples:
      | vector           | answer  |
      | D1: precedence 6 | rejects |

    @mil47001.d1.field.originator-dtg
    Examples:
      | vector        | answer  |
      | D1: second 62 | rejects |

    @mil47001.d1.field.perishability-dtg
    Examples:
      | vector                    | answer  |
      | D1: perishing in month 13 | rejects |

    @mil47001.d1.field.acknowledged-dtg
    Examples:
      | vector                    | answer  |
      | D1: acknowledging hour 24 | rejects |

    @mil47001.d1.field.reference-dtg
    Examples:
      | vector                      | answer  |
      | D1: a reference to year 100 | rejects |

    @mil47001.d1.field.receipt
    Examples:
      | vector        | answer  |
      | D1: receipt 7 | rejects |

    @mil47001.d1.field.cantpro-reason
    Examples:
      | vector                             | answer  |
      | D1: a CANTPRO reason past the last | rejects |

    @mil47001.d1.case.original
    Examples:
      | vector                      | answer  |
      | D1: original without a body | rejects |

    @mil47001.d1.case.acknowledgment
    Examples:
      | vector                         | answer  |
      | D1: acknowledgment with a body | rejects |

    @mil47001.d1.case.compressed
    Examples:
      | vector                        | answer  |
      | D1: compressed acknowledgment | rejects |

    @mil47001.d1.ack.address-groups
    Examples:
      | vector                         | answer  |
      | D1: acknowledgment from nobody | rejects |

    @mil47001.d1.condition.originator-for-ack
    Examples:
      | vector                            | answer  |
      | D1: request without an originator | rejects |

    @mil47001.d1.condition.urn-excludes-name @mil47001.d1.condition.name-excludes-urn
    Examples:
      | vector              | answer  |
      | D1: number and name | rejects |

    @mil47001.d1.condition.name-without-urn @mil47001.d1.condition.urn-without-name
    Examples:
      | vector                      | answer  |
      | D1: neither number nor name | rejects |

    @mil47001.d1.condition.size-when-concatenated
    Examples:
      | vector                                 | answer  |
      | D1: two messages without a header size | rejects |

    @mil47001.d1.condition.unique-dtg
    Examples:
      | vector                      | answer  |
      | D1: two messages of one DTG | rejects |

    @mil47001.d1.condition.cantco-reason
    Examples:
      | vector                         | answer  |
      | D1: CANTCO reason in a receipt | rejects |

    @mil47001.d1.condition.cantpro-reason
    Examples:
      | vector                          | answer  |
      | D1: CANTPRO reason in a receipt | rejects |

    @mil47001.d1.condition.dtg-for-ack
    Examples:
      | vector                    | answer  |
      | D1: request without a DTG | rejects |

    @mil47001.d1.security.parameters
    Examples:
      | vector    | answer  |
      | D1: SPI 1 | rejects |

    @mil47001.d1.security.token-limit @mil47001.d1.condition.authentication-only
    Examples:
      | vector            | answer  |
      | D1: 18 key tokens | rejects |

    @mil47001.d1.security.padding @mil47001.d1.condition.authentication-only
    Examples:
      | vector                               | answer  |
      | D1: security padding that is missing | rejects |

    @mil47001.d1.condition.authentication-only
    Examples:
      | vector                        | answer  |
      | D1: SPI 0 without a signature | rejects |

    @mil47001.d1.security.signature-size
    Examples:
      | vector                     | answer  |
      | D1: a signature of 64 bits | rejects |

    @mil47001.d1.case.signed-ack
    Examples:
      | vector                              | answer  |
      | D1: proof of receipt in an original | rejects |

    @mil47001.d1.condition.unsigned-without-request @mil47001.d1.condition.request-for-signed
    Examples:
      | vector                                | answer  |
      | D1: signed response without a request | rejects |

    @mil47001.d1.case.not-vmf
    Examples:
      | vector                             | answer  |
      | D1: Link 16 with an identification | rejects |

    @mil47001.d1.case.vmf
    Examples:
      | vector                            | answer  |
      | D1: VMF without an identification | rejects |

    @mil47001.d1.condition.vmf-standard-version
    Examples:
      | vector                             | answer  |
      | D1: VMF without a standard version | rejects |

    @mil47001.d1.condition.doi-103-precedence
    Examples:
      | vector              | answer  |
      | D1: routine DOI-103 | rejects |

    @mil47001.d1.condition.dtg-for-retransmission
    Examples:
      | vector                           | answer  |
      | D1: retransmission without a DTG | rejects |

    @mil47001.d1.header.marking-limit
    Examples:
      | vector          | answer  |
      | D1: 17 markings | rejects |

    @mil47001.d1.body.forwarded-markings
    Examples:
      | vector                                           | answer  |
      | D1: secret message redistributed as unclassified | rejects |

    @mil47001.d1.case.future-use
    Examples:
      | vector                                  | answer  |
      | D1: Future Use groups as in Table B-III | rejects |

  @mil47001.d1.field.file-name-and-size
  Scenario: A binary file of revision D says what it is
    When the file under test is the MIL47001 vector "D1: binary file"
    Then the binary file of revision D has a name and a size
