@mil47001 @header
Feature: The five cases
  MIL-STD-2045-47001B 5.7.2.1. The cases overlap, and each that matches applies. The vectors are in vectors/mil47001.

  Scenario Outline: A codec <answer> the vector "<vector>"
    When the codec under test is given the vector "<vector>"
    Then the codec <answer> it

    @mil47001.case.original
    Examples:
      | vector                  | answer  |
      | original with a body    | accepts |
      | original without a body | rejects |

    @mil47001.case.acknowledgment
    Examples:
      | vector                                | answer  |
      | machine receipt                       | accepts |
      | acknowledgment of a forwarded message | accepts |
      | acknowledgment with a body            | rejects |
      | acknowledgment that perishes          | rejects |
      | acknowledgment that asks for one      | rejects |

    @mil47001.case.binary-file
    Examples:
      | vector                          | answer  |
      | binary file                     | accepts |
      | binary file with identification | rejects |

    @mil47001.case.forwarded @mil47001.body.forwarded-pdu
    Examples:
      | vector            | answer  |
      | forwarded message | accepts |

    @mil47001.case.forwarded
    Examples:
      | vector                                | answer  |
      | forwarded message with identification | rejects |
      | forwarded message without a body      | rejects |

    @mil47001.case.compressed
    Examples:
      | vector                            | answer  |
      | compressed binary file            | accepts |
      | compressed acknowledgment         | rejects |
      | compressed message without a body | rejects |
