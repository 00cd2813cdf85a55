@mil47001 @header
Feature: The values of the fields
  MIL-STD-2045-47001B 5.6 and Appendix A. The vectors are in vectors/mil47001.

  Scenario Outline: A codec <answer> the vector "<vector>"
    When the codec under test is given the vector "<vector>"
    Then the codec <answer> it

    @mil47001.field.compression
    Examples:
      | vector             | answer  |
      | compression type 2 | rejects |

    @mil47001.field.format
    Examples:
      | vector       | answer  |
      | format NITFS | accepts |
      | format 7     | rejects |

    @mil47001.field.usmtf-unidentified
    Examples:
      | vector                            | answer  |
      | USMTF message                     | accepts |
      | USMTF message with identification | rejects |

    @mil47001.field.doi-103-unidentified
    Examples:
      | vector                              | answer  |
      | DOI 103 message                     | accepts |
      | DOI 103 message with identification | rejects |

    @mil47001.field.functional-area
    Examples:
      | vector             | answer  |
      | functional area 0  | accepts |
      | functional area 11 | rejects |

    @mil47001.field.message-number
    Examples:
      | vector           | answer  |
      | message number 0 | rejects |

    @mil47001.field.message-size
    Examples:
      | vector                         | answer  |
      | size that is right             | accepts |
      | size larger than the body      | rejects |
      | sizes that leave an octet over | rejects |

    @mil47001.field.operation
    Examples:
      | vector               | answer  |
      | operation simulation | accepts |
      | operation 3          | rejects |

    @mil47001.field.precedence
    Examples:
      | vector                       | answer  |
      | precedence emergency command | accepts |
      | precedence 0                 | rejects |
      | precedence 3                 | rejects |

    @mil47001.field.originator-dtg
    Examples:
      | vector                        | answer  |
      | last second of a century      | accepts |
      | first second of a century     | accepts |
      | originator DTG with year 100  | rejects |
      | originator DTG with month 0   | rejects |
      | originator DTG with month 13  | rejects |
      | originator DTG with day 0     | rejects |
      | originator DTG with hour 24   | rejects |
      | originator DTG with minute 60 | rejects |
      | originator DTG with second 60 | rejects |

    @mil47001.field.perishability-dtg
    Examples:
      | vector                         | answer  |
      | perishable message             | accepts |
      | perishability DTG with hour 24 | rejects |

    @mil47001.field.acknowledged-dtg
    Examples:
      | vector                         | answer  |
      | acknowledged DTG with month 13 | rejects |

    @mil47001.field.reference-dtg
    Examples:
      | vector                       | answer  |
      | reference DTG with minute 60 | rejects |

    @mil47001.field.receipt
    Examples:
      | vector    | answer  |
      | OPRACK    | accepts |
      | receipt 0 | rejects |
      | receipt 7 | rejects |

    @mil47001.field.cantpro-reason
    Examples:
      | vector            | answer  |
      | CANTPRO reason 25 | accepts |
      | CANTPRO reason 0  | rejects |
      | CANTPRO reason 26 | rejects |
