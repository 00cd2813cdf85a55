@mil47001 @header
Feature: The rules that bind only the sender
  A reader of headers need not look at the padding or into the bodies, so a codec that overlooks these rules only gets a
  warning. A PDU that breaks one fails.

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

    @revision-d1 @mil47001.d1.body.forwarded-pdu @mil47001.d1.body.forwarded-markings
    Examples:
      | vector                |
      | D1: forwarded message |
