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
  @mil47001.retransmit.limit @mil47001.retransmit.same-message
  Scenario: No acknowledgment comes
    Given the message asks for a machine acknowledgment
    And no acknowledgment of the message comes
    When the originator under test sends the message
    Then the message is sent again as often and as soon as declared
    And each copy is the message as it was, but for its mark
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
      | have another DTG Extension                 |
      | come from a station that was not addressed |

  @mil47001.retransmit.only-for-machine-ack
  Scenario: No acknowledgment is asked for
    When the originator under test sends the message
    Then the message is not sent again

  @mil47001.retransmit.outlives-timer @mil47001.message.requests
  Scenario: A perishable message asks for a machine acknowledgment
    Given the message asks for a machine acknowledgment
    And the message is perishable
    When the originator under test sends the message
    Then the message has what was asked for
    And the message does not perish before it would be sent again
    And the message outlives the retransmission timer

  @mil47001.ack.unmatched-ignored
  Scenario Outline: The acknowledgments match, but <differ>
    Given the message asks for a machine acknowledgment
    And the acknowledgments <differ>
    When the originator under test sends the message
    Then the message had better be sent again

    Examples:
      | differ                               |
      | go to another station                |
      | have an undefined Receipt/Compliance |

  @mil47001.retransmit.stops-on-ack
  Scenario Outline: Any acknowledgment will do: they <are>
    Given the message asks for a machine acknowledgment
    And the acknowledgments <are>
    When the originator under test sends the message
    And the retransmission timer has run out
    Then the acknowledgment has ended the retransmissions

    Examples:
      | are                                      |
      | are CANTPROs                             |
      | are OPRACKs                              |
      | are CANTCOs with a reason and a text     |
      | come behind others, alone and in a block |

  @mil47001.retransmit.stops-on-ack
  Scenario: The acknowledgment comes for the first retransmission
    Given the message asks for a machine acknowledgment
    And only the retransmissions are acknowledged
    When the originator under test sends the message
    And the message has been sent again
    And the retransmission timer has run out
    Then the acknowledgment has ended the retransmissions

  @mil47001.retransmit.only-for-machine-ack
  Scenario: Only the operator is asked, and does not answer
    Given the message asks for an operator acknowledgment
    And no acknowledgment of the message comes
    When the originator under test sends the message
    Then the message is not sent again

  @both-layers @mil47001.retransmit.unacknowledged @mil47001.retransmit.same-message @mil47001.transfer.serial-identifies
  Scenario: All segments of a perishable message arrive, and no acknowledgment of it comes
    Given the message asks for a machine acknowledgment
    And the message is perishable
    And the message has 1500 octets
    And no acknowledgment of the message comes
    When the originator under test sends the message
    Then the message is sent again
    And each copy is the message as it was, but for its mark
    And each copy has the DTG and the data of the original

  @both-layers @mil47001.retransmit.stops-on-ack
  Scenario: A large message is acknowledged
    Given the message asks for a machine acknowledgment
    And the message has 1500 octets
    When the originator under test sends the message
    And the retransmission timer has run out
    Then the acknowledgment has ended the retransmissions

  @mil47001.retransmit.outlives-timer
  Scenario: A message that asks for a machine acknowledgment is to perish at once
    Given the message asks for a machine acknowledgment
    And the message is of value for less time than the retransmission timer
    When the originator under test sends the message
    Then the message does not perish before it would be sent again
