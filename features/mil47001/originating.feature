@mil47001
Feature: Originating messages
  MIL-STD-2045-47001B 5.6. The header says what the originator was told, and the user data is what it was given.

  @mil47001.message.user-data @mil47001.message.version @mil47001.retransmit.first-unmarked
  Scenario Outline: A file of size <size> is sent as it is
    Given the message has <size> octets
    When the originator under test sends the message
    Then the message has the version of that revision
    And the user data is the file
    And the first transmission is not marked as a retransmission

    Examples:
      | size |
      | 1    |
      | 300  |
      | 470  |

  @both-layers @mil47001.message.user-data @mil47001.message.version @mil47001.retransmit.first-unmarked
  Scenario: A large file is sent as it is
    Given the message has 2000 octets
    When the originator under test sends the message
    Then the message has the version of that revision
    And the user data is the file
    And the first transmission is not marked as a retransmission

  @mil47001.message.user-data @mil47001.message.requests
  Scenario: The name of a file is so long that no DEL ends it
    Given the message asks for a machine acknowledgment
    And the message has a file name of 64 characters
    When the originator under test sends the message
    Then the user data is the file
    And the message has what was asked for

  @mil47001.message.addresses
  Scenario: A message goes to the unit that it is for
    When the originator under test sends the message
    Then the message is from that unit, to the unit that it was told

  @mil47001.message.addresses
  Scenario: A message goes to a unit with a URN of 24 bits
    Given the message asks for a machine acknowledgment
    And the receiver has the URN 10863585
    When the originator under test sends the message
    Then the message is from that unit, to the unit that it was told

  @mil47001.message.zulu-time
  Scenario: A message that asks for an acknowledgment is dated
    Given the message asks for a machine acknowledgment
    When the originator under test sends the message
    Then the Originator DTG is the present time in UTC

  @mil47001.message.zulu-time
  Scenario: A plain message is dated
    When the originator under test sends the message
    Then the Originator DTG is the present time in UTC

  @mil47001.message.requests
  Scenario Outline: A message <is>
    Given the message <is>
    When the originator under test sends the message
    Then the message has what was asked for

    Examples:
      | is                                  |
      | asks for a machine acknowledgment   |
      | asks for an operator acknowledgment |
      | is perishable                       |

  @mil47001.station.no-flood
  Scenario: An originator falls silent once it has sent its message
    When the originator under test sends the message
    Then the link is not flooded
