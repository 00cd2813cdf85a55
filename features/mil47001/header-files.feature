@mil47001 @header
Feature: The rules that bind only the sender
  A reader of headers need not look at the padding or into the bodies, so a codec that overlooks these rules only gets a
  warning. Other rules leave the header legal, and no codec is asked about them. A PDU that breaks one fails.

  Scenario Outline: The PDU "<vector>" is as a sender has to make it
    When the file under test is the MIL47001 vector "<vector>"
    Then the PDU keeps the rules that the scenario is tagged with

    @mil47001.header.padding @mil47001.body.unpacks
    Examples:
      | vector     |
      | LZ-77 body |

    @mil47001.body.forwarded-pdu
    Examples:
      | vector            |
      | forwarded message |

    @revision-c @mil47001.c.header.padding @mil47001.c.body.unpacks
    Examples:
      | vector  |
      | C: gzip |

    @revision-c @mil47001.c.body.forwarded-pdu
    Examples:
      | vector               |
      | C: forwarded message |

    @revision-d1 @mil47001.d1.header.padding @mil47001.d1.body.unpacks
    Examples:
      | vector   |
      | D1: gzip |

    @revision-d1 @mil47001.d1.body.forwarded-pdu @mil47001.d1.body.forwarded-markings @mil47001.d1.address.redistributor
    Examples:
      | vector                |
      | D1: forwarded message |

    @revision-c @mil47001.c.retransmit.outlives-timer
    Examples:
      | vector                                 |
      | C: every optional field of an original |

    @revision-d1 @mil47001.d1.retransmit.outlives-timer
    Examples:
      | vector                                  |
      | D1: every optional field of an original |

    @revision-c @mil47001.c.address.broadcast
    Examples:
      | vector                     |
      | C: version not implemented |

    @revision-d1 @mil47001.d1.address.broadcast
    Examples:
      | vector                                    |
      | D1: machine receipt with an amplification |

    @revision-d1 @mil47001.d1.field.group-size
    Examples:
      | vector                                     |
      | version 5 with a group before the messages |
