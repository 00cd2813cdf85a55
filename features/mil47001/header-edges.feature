@mil47001 @header @edges
Feature: Headers at the edges of the rules
  Each vector is one step to either side of a rule of B, C or D change 1. The vectors are in vectors/mil47001.

  Scenario Outline: A codec <answer> the vector "<vector>"
    When the codec under test is given the vector "<vector>"
    Then the codec <answer> it

    @mil47001.condition.dtg-for-ack
    Examples:
      | vector                                            | answer  |
      | acknowledgment request that asks for nothing      | accepts |
      | machine and operator acknowledgment without a DTG | rejects |
      | operator acknowledgment and reply without a DTG   | rejects |

    @mil47001.header.legal-accepted
    Examples:
      | vector                                    | answer  |
      | Link 16 with a functional area of its own | accepts |

    @mil47001.field.compression
    Examples:
      | vector                              | answer  |
      | compression type 2 before gzip data | rejects |

    @mil47001.condition.unique-dtg
    Examples:
      | vector                                           | answer  |
      | same second, with an extension only in the first | rejects |
      | one original twice in a block                    | rejects |
      | two retransmissions of one identity              | rejects |
      | retransmissions out of their first order         | accepts |

    @mil47001.case.forwarded
    Examples:
      | vector                                 | answer  |
      | secret message forwarded in revision B | accepts |

    @mil47001.c.header.legal-accepted @revision-c
    Examples:
      | vector                                        | answer  |
      | C: two addressees with names of 64 characters | accepts |

    @mil47001.c.field.standard-version @revision-c
    Examples:
      | vector                           | answer  |
      | C: XML-VMF of standard version 2 | rejects |
      | C: NITFS with a standard version | rejects |
      | C: USMTF of standard version 0   | accepts |

    @mil47001.c.body.unpacks @revision-c
    Examples:
      | vector                   | answer  |
      | C: zlib in place of gzip | rejects |

    @mil47001.c.security.parameters @revision-c
    Examples:
      | vector                          | answer  |
      | C: SPI 1 with a signature alone | rejects |

    @mil47001.c.security.signature-size @revision-c
    Examples:
      | vector                           | answer  |
      | C: a proof of receipt of 64 bits | rejects |

    @mil47001.c.condition.name-without-urn @mil47001.c.condition.urn-without-name @revision-c
    Examples:
      | vector                              | answer  |
      | C: version 15 with an empty address | rejects |

    @mil47001.c.header.addressee-limit @revision-c
    Examples:
      | vector                           | answer  |
      | C: version 15 with 17 recipients | rejects |

    @mil47001.c.header.padding @revision-c
    Examples:
      | vector                                      | answer  |
      | C: version 15 with padding that is not zero | rejects |

    @mil47001.d1.field.originator-dtg @mil47001.d1.field.standard-version @revision-d1
    Examples:
      | vector                                   | answer  |
      | D1: plain D with no statement of seconds | accepts |

    @mil47001.d1.field.standard-version @revision-d1
    Examples:
      | vector                          | answer  |
      | D1: NITFS of standard version 1 | rejects |

    @mil47001.d1.case.vmf @revision-d1
    Examples:
      | vector                                     | answer  |
      | D1: plain D, VMF without an identification | rejects |

    @mil47001.d1.case.not-vmf @revision-d1
    Examples:
      | vector                                    | answer  |
      | D1: plain D, NITFS with an identification | rejects |

    @mil47001.d1.condition.dtg-for-retransmission @revision-d1
    Examples:
      | vector                                    | answer  |
      | D1: plain D, retransmission without a DTG | rejects |

    @mil47001.d1.header.legal-accepted @revision-d1
    Examples:
      | vector                              | answer  |
      | D1: a block of more than a megabyte | accepts |
      | D1: texts of the greatest length    | accepts |

    @mil47001.d1.body.forwarded-markings @revision-d1
    Examples:
      | vector                                         | answer  |
      | D1: redistribution with the same markings      | accepts |
      | D1: exercise redistributed as an operation     | rejects |
      | D1: plain D, redistribution as top secret      | rejects |
      | D1: redistribution at the lower classification | rejects |
      | D1: redistribution with a further marking      | rejects |
      | D1: redistribution with one marking less       | rejects |
      | D1: redistribution without any marking         | rejects |
