@mil47001
Feature: Originating and retransmitting messages
  MIL-STD-2045-47001B 5.7.5.3 and 5.7.5.4.

  @mil47001.transfer.completes @mil47001.field.file-name-and-size
  Scenario: A file is sent
    When the originator under test sends the message
    Then the message arrives intact
    And the file has a name and a size

  @mil47001.retransmit.stops-on-ack
  Scenario: The acknowledgment comes
    Given the message asks for a machine acknowledgment
    When the originator under test sends the message
    And the retransmission timer has run out
    Then the acknowledgment has ended the retransmissions

  @mil47001.retransmit.unacknowledged @mil47001.retransmit.indicator @mil47001.retransmit.timer
  @mil47001.retransmit.limit
  Scenario: No acknowledgment comes
    Given the message asks for a machine acknowledgment
    And the link loses every acknowledgment
    When the originator under test sends the message
    Then the message is sent again as often and as soon as declared
    And the copies are marked, at least 5 seconds apart and at most 3

  @mil47001.ack.unmatched-ignored
  Scenario Outline: The acknowledgments <differ>
    Given the message asks for a machine acknowledgment
    And the acknowledgments <differ>
    When the originator under test sends the message
    Then the message is sent again all the same

    Examples:
      | differ                                     |
      | have another DTG                           |
      | come from a station that was not addressed |

  @mil47001.retransmit.only-for-machine-ack
  Scenario: No acknowledgment is asked for
    When the originator under test sends the message
    Then the message is not sent again

  @mil47001.retransmit.outlives-timer
  Scenario: A perishable message asks for a machine acknowledgment
    Given the message asks for a machine acknowledgment
    And the message is perishable
    When the originator under test sends the message
    Then the message outlives the retransmission timer
