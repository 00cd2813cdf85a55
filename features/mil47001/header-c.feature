@mil47001 @header @revision-c
Feature: The header of MIL-STD-2045-47001C
  Its legal values, cases and conditions. The vectors are in vectors/mil47001.

  Scenario Outline: A codec <answer> the vector "<vector>"
    When the codec under test is given the vector "<vector>"
    Then the codec <answer> it

    @mil47001.c.header.complete @mil47001.c.header.padding @mil47001.c.field.format @mil47001.c.field.standard-version @mil47001.c.case.original @mil47001.c.condition.urn-excludes-name @mil47001.c.condition.urn-without-name
    Examples:
      | vector               | answer  |
      | C: plain VMF message | accepts |

    @mil47001.c.field.header-size @mil47001.c.field.message-size @mil47001.c.field.message-number @mil47001.c.field.functional-area @mil47001.c.field.precedence @mil47001.c.field.originator-dtg @mil47001.c.field.perishability-dtg @mil47001.c.field.reference-dtg @mil47001.c.header.reference-limit @mil47001.c.header.unique-addressees @mil47001.c.condition.name-without-urn @mil47001.c.condition.name-excludes-urn @mil47001.c.condition.dtg-for-ack @mil47001.c.field.subtype
    Examples:
      | vector                                 | answer  |
      | C: every optional field of an original | accepts |

    @mil47001.c.header.addressee-limit @mil47001.c.condition.originator-for-ack
    Examples:
      | vector                                      | answer  |
      | C: information addressees alone, 16 of them | accepts |

    @mil47001.c.header.legal-accepted @mil47001.c.header.message-limit @mil47001.c.condition.size-when-concatenated @mil47001.c.condition.unique-dtg @mil47001.c.header.block-size
    Examples:
      | vector         | answer  |
      | C: 16 messages | accepts |

    @mil47001.c.case.acknowledgment @mil47001.c.field.receipt @mil47001.c.field.acknowledged-dtg @mil47001.c.ack.address-groups @mil47001.c.condition.cantco-reason @mil47001.c.condition.cantpro-reason
    Examples:
      | vector                                   | answer  |
      | C: machine receipt with an amplification | accepts |

    @mil47001.c.field.cantpro-reason
    Examples:
      | vector                     | answer  |
      | C: the last CANTPRO reason | accepts |

    @mil47001.c.field.compression @mil47001.c.body.unpacks @mil47001.c.case.compressed
    Examples:
      | vector  | answer  |
      | C: gzip | accepts |

    @mil47001.c.case.binary-file
    Examples:
      | vector         | answer  |
      | C: binary file | accepts |

    @mil47001.c.case.forwarded @mil47001.c.body.forwarded-pdu
    Examples:
      | vector               | answer  |
      | C: forwarded message | accepts |

    @mil47001.c.field.usmtf-unidentified
    Examples:
      | vector   | answer  |
      | C: USMTF | accepts |

    @mil47001.c.field.doi-103-unidentified
    Examples:
      | vector     | answer  |
      | C: DOI-103 | accepts |

    @mil47001.c.field.xml-mtf-unidentified
    Examples:
      | vector     | answer  |
      | C: XML-MTF | accepts |

    @mil47001.c.case.xml-vmf
    Examples:
      | vector     | answer  |
      | C: XML-VMF | accepts |

    @mil47001.c.security.parameters @mil47001.c.security.signature-size @mil47001.c.condition.authentication-only @mil47001.c.condition.request-for-signed
    Examples:
      | vector                                            | answer  |
      | C: signed message that asks for a signed response | accepts |

    @mil47001.c.case.signed-ack @mil47001.c.condition.unsigned-without-request
    Examples:
      | vector                   | answer  |
      | C: signed acknowledgment | accepts |

    @mil47001.c.header.version-reply
    Examples:
      | vector                     | answer  |
      | C: version not implemented | accepts |

    @mil47001.c.header.version-reply
    Examples:
      | vector                                | answer  |
      | C: version not implemented, to nobody | rejects |

    @mil47001.c.header.complete
    Examples:
      | vector              | answer  |
      | C: header cut short | rejects |

    @mil47001.c.header.padding
    Examples:
      | vector                      | answer  |
      | C: padding that is not zero | rejects |

    @mil47001.c.header.message-limit
    Examples:
      | vector         | answer  |
      | C: 17 messages | rejects |

    @mil47001.c.header.reference-limit
    Examples:
      | vector          | answer  |
      | C: 5 references | rejects |

    @mil47001.c.header.addressee-limit
    Examples:
      | vector           | answer  |
      | C: 17 addressees | rejects |

    @mil47001.c.header.unique-addressees
    Examples:
      | vector                | answer  |
      | C: an addressee twice | rejects |

    @mil47001.c.field.compression
    Examples:
      | vector                | answer  |
      | C: compression type 2 | rejects |

    @mil47001.c.body.unpacks
    Examples:
      | vector                     | answer  |
      | C: a body that is not gzip | rejects |

    @mil47001.c.field.format
    Examples:
      | vector      | answer  |
      | C: format 9 | rejects |

    @mil47001.c.field.standard-version
    Examples:
      | vector                                  | answer  |
      | C: a standard version for a binary file | rejects |

    @mil47001.c.field.standard-version
    Examples:
      | vector                                   | answer  |
      | C: a standard version that XML-MTF lacks | rejects |

    @mil47001.c.body.forwarded-pdu
    Examples:
      | vector             | answer  |
      | C: forwarded noise | rejects |

    @mil47001.c.case.forwarded
    Examples:
      | vector                                      | answer  |
      | C: forwarded message with an identification | rejects |

    @mil47001.c.case.xml-vmf
    Examples:
      | vector                               | answer  |
      | C: XML-VMF without an identification | rejects |

    @mil47001.c.field.message-number
    Examples:
      | vector              | answer  |
      | C: message number 0 | rejects |

    @mil47001.c.field.functional-area
    Examples:
      | vector                | answer  |
      | C: functional area 11 | rejects |

    @mil47001.c.field.message-size
    Examples:
      | vector                  | answer  |
      | C: a wrong message size | rejects |

    @mil47001.c.field.header-size
    Examples:
      | vector                 | answer  |
      | C: a wrong header size | rejects |

    @mil47001.c.field.precedence
    Examples:
      | vector          | answer  |
      | C: precedence 0 | rejects |

    @mil47001.c.field.originator-dtg
    Examples:
      | vector       | answer  |
      | C: second 63 | rejects |

    @mil47001.c.field.perishability-dtg
    Examples:
      | vector                   | answer  |
      | C: perishing in month 13 | rejects |

    @mil47001.c.field.acknowledged-dtg
    Examples:
      | vector                   | answer  |
      | C: acknowledging hour 24 | rejects |

    @mil47001.c.field.reference-dtg
    Examples:
      | vector                     | answer  |
      | C: a reference to year 100 | rejects |

    @mil47001.c.field.receipt
    Examples:
      | vector       | answer  |
      | C: receipt 7 | rejects |

    @mil47001.c.field.cantpro-reason
    Examples:
      | vector                            | answer  |
      | C: a CANTPRO reason past the last | rejects |

    @mil47001.c.case.original
    Examples:
      | vector                     | answer  |
      | C: original without a body | rejects |

    @mil47001.c.case.acknowledgment
    Examples:
      | vector                        | answer  |
      | C: acknowledgment with a body | rejects |

    @mil47001.c.case.compressed
    Examples:
      | vector                       | answer  |
      | C: compressed acknowledgment | rejects |

    @mil47001.c.ack.address-groups
    Examples:
      | vector                        | answer  |
      | C: acknowledgment from nobody | rejects |

    @mil47001.c.condition.originator-for-ack
    Examples:
      | vector                           | answer  |
      | C: request without an originator | rejects |

    @mil47001.c.condition.urn-excludes-name @mil47001.c.condition.name-excludes-urn
    Examples:
      | vector             | answer  |
      | C: number and name | rejects |

    @mil47001.c.condition.name-without-urn @mil47001.c.condition.urn-without-name
    Examples:
      | vector                     | answer  |
      | C: neither number nor name | rejects |

    @mil47001.c.condition.size-when-concatenated
    Examples:
      | vector                                | answer  |
      | C: two messages without a header size | rejects |

    @mil47001.c.condition.unique-dtg
    Examples:
      | vector                     | answer  |
      | C: two messages of one DTG | rejects |

    @mil47001.c.condition.cantco-reason
    Examples:
      | vector                        | answer  |
      | C: CANTCO reason in a receipt | rejects |

    @mil47001.c.condition.cantpro-reason
    Examples:
      | vector                         | answer  |
      | C: CANTPRO reason in a receipt | rejects |

    @mil47001.c.condition.dtg-for-ack
    Examples:
      | vector                   | answer  |
      | C: request without a DTG | rejects |

    @mil47001.c.security.parameters
    Examples:
      | vector   | answer  |
      | C: SPI 1 | rejects |

    @mil47001.c.security.token-limit @mil47001.c.condition.authentication-only
    Examples:
      | vector           | answer  |
      | C: 18 key tokens | rejects |

    @mil47001.c.security.padding @mil47001.c.condition.authentication-only
    Examples:
      | vector                              | answer  |
      | C: security padding that is missing | rejects |

    @mil47001.c.condition.authentication-only
    Examples:
      | vector                       | answer  |
      | C: SPI 0 without a signature | rejects |

    @mil47001.c.security.signature-size
    Examples:
      | vector                    | answer  |
      | C: a signature of 64 bits | rejects |

    @mil47001.c.case.signed-ack
    Examples:
      | vector                             | answer  |
      | C: proof of receipt in an original | rejects |

    @mil47001.c.condition.unsigned-without-request @mil47001.c.condition.request-for-signed
    Examples:
      | vector                               | answer  |
      | C: signed response without a request | rejects |

    @mil47001.c.case.binary-file
    Examples:
      | vector                                | answer  |
      | C: binary file with an identification | rejects |

    @mil47001.c.field.usmtf-unidentified
    Examples:
      | vector                          | answer  |
      | C: USMTF with an identification | rejects |

    @mil47001.c.field.doi-103-unidentified
    Examples:
      | vector                            | answer  |
      | C: DOI-103 with an identification | rejects |

    @mil47001.c.field.xml-mtf-unidentified
    Examples:
      | vector                            | answer  |
      | C: XML-MTF with an identification | rejects |

    @mil47001.c.field.subtype
    Examples:
      | vector        | answer  |
      | C: subtype 26 | rejects |

    @mil47001.c.header.block-size
    Examples:
      | vector                      | answer  |
      | C: a block above a megabyte | rejects |

  @mil47001.c.field.file-name-and-size
  Scenario: A binary file of revision C says what it is
    When the file under test is the MIL47001 vector "C: binary file"
    Then the binary file of revision C has a name and a size
