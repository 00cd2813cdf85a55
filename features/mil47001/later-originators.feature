@mil47001
Feature: Originators of revisions C and D
  Once each rule that these revisions share with B. A station of C or D also goes through the scenarios of B, in its own
  revision.

  Scenario Outline: A message is sent and acknowledged, in revision <revision>
    Given the stations follow revision <revision>
    And the message asks for a machine acknowledgment
    When the originator under test sends the message
    Then the message has the version of that revision
    And the user data is the file
    And the first transmission is not marked as a retransmission
    And the message is from that unit, to the unit that it was told
    And the message has what was asked for
    And the link is not flooded
    And the retransmission timer has run out
    And the acknowledgment has ended the retransmissions

    @mil47001.c.message.user-data @mil47001.c.message.version @mil47001.c.retransmit.first-unmarked
    @mil47001.c.message.addresses @mil47001.c.message.requests
    @mil47001.c.retransmit.stops-on-ack @mil47001.c.station.no-flood
    Examples:
      | revision |
      | C        |

    @mil47001.d1.message.user-data @mil47001.d1.message.version @mil47001.d1.retransmit.first-unmarked
    @mil47001.d1.message.addresses @mil47001.d1.message.requests
    @mil47001.d1.retransmit.stops-on-ack @mil47001.d1.station.no-flood
    Examples:
      | revision |
      | D1       |

  Scenario Outline: A perishable message is dated, in revision <revision>
    Given the stations follow revision <revision>
    And the message asks for a machine acknowledgment
    And the message is perishable
    When the originator under test sends the message
    Then the Originator DTG is the present time in UTC

    @mil47001.c.message.zulu-time
    Examples:
      | revision |
      | C        |

    @mil47001.d1.message.zulu-time
    Examples:
      | revision |
      | D1       |

  Scenario Outline: A message is never acknowledged, in revision <revision>
    Given the stations follow revision <revision>
    And the message asks for a machine acknowledgment
    And no acknowledgment of the message comes
    When the originator under test sends the message
    Then the message is sent again as often and as soon as declared
    And the copies are marked, at least 5 seconds apart and at most 3
    And each copy has the DTG and the data of the original

    @mil47001.c.retransmit.rules @mil47001.c.retransmit.indicator @mil47001.c.retransmit.timer
    @mil47001.c.retransmit.limit @mil47001.c.retransmit.same-message
    Examples:
      | revision |
      | C        |

    @mil47001.d1.retransmit.rules @mil47001.d1.retransmit.indicator @mil47001.d1.retransmit.timer
    @mil47001.d1.retransmit.limit @mil47001.d1.retransmit.same-message
    Examples:
      | revision |
      | D1       |

  Scenario Outline: Another message is acknowledged, in revision <revision>
    Given the stations follow revision <revision>
    And the message asks for a machine acknowledgment
    And the acknowledgments have another DTG
    When the originator under test sends the message
    Then the message is sent again all the same

    @mil47001.c.ack.unmatched-ignored
    Examples:
      | revision |
      | C        |

    @mil47001.d1.ack.unmatched-ignored
    Examples:
      | revision |
      | D1       |

  Scenario Outline: A perishable message asks for nothing, in revision <revision>
    Given the stations follow revision <revision>
    And the message is perishable
    When the originator under test sends the message
    Then the message is not sent again

    @mil47001.c.retransmit.only-for-machine-ack
    Examples:
      | revision |
      | C        |

    @mil47001.d1.retransmit.only-for-machine-ack
    Examples:
      | revision |
      | D1       |
