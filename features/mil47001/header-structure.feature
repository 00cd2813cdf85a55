@mil47001 @header
Feature: The structure of a header
  MIL-STD-2045-47001B 5.3 to 5.6.3 and 5.7.5. Limits, texts, padding and bodies. The vectors are in vectors/mil47001.

  Scenario Outline: A codec <answer> the vector "<vector>"
    When the codec under test is given the vector "<vector>"
    Then the codec <answer> it

    @mil47001.header.complete
    Examples:
      | vector                              | answer  |
      | plain VMF message                   | accepts |
      | no addresses at all                 | accepts |
      | every optional field of an original | accepts |
      | header cut in the recipient         | rejects |
      | header cut in the DTG               | rejects |

    @mil47001.header.legal-accepted
    Examples:
      | vector               | answer  |
      | original with a body | accepts |
      | 16 messages          | accepts |

    @mil47001.header.version
    Examples:
      | vector    | answer  |
      | version 9 | rejects |

    @mil47001.header.padding
    Examples:
      | vector                   | answer  |
      | padding that is not zero | rejects |

    @mil47001.header.text-end
    Examples:
      | vector                         | answer  |
      | unit name of 64 characters     | accepts |
      | unit name of 63 characters     | accepts |
      | file name of 64 characters     | accepts |
      | amplification of 50 characters | accepts |

    @mil47001.header.addressee-limit
    Examples:
      | vector                      | answer  |
      | 16 addressees               | accepts |
      | 17 recipients               | rejects |
      | 17 addressees in two groups | rejects |

    @mil47001.header.message-limit
    Examples:
      | vector      | answer  |
      | 16 messages | accepts |
      | 17 messages | rejects |

    @mil47001.header.reference-limit
    Examples:
      | vector       | answer  |
      | 4 references | accepts |
      | 5 references | rejects |

    @mil47001.header.block-size
    Examples:
      | vector                  | answer  |
      | block of 1048575 octets | accepts |
      | block of 1048576 octets | rejects |

    @mil47001.ack.address-groups
    Examples:
      | vector                               | answer  |
      | acknowledgment without a recipient   | rejects |
      | acknowledgment without an originator | rejects |

    @mil47001.body.unpacks
    Examples:
      | vector                        | answer  |
      | LZW body                      | accepts |
      | LZ-77 body                    | accepts |
      | two messages, each compressed | accepts |
      | LZW body that is not          | rejects |
      | LZ-77 body that is cut        | rejects |

    @mil47001.body.forwarded-pdu
    Examples:
      | vector                        | answer  |
      | forwarded body that is no PDU | rejects |
