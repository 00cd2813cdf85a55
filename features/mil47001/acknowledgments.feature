@mil47001
Feature: Acknowledging messages
  MIL-STD-2045-47001B 5.7.3 to 5.7.5. What a receiver answers, and when it must not.

  @mil47001.response.machine @mil47001.ack.addressed @mil47001.ack.repeats-dtg
  Scenario: A message asks for a machine acknowledgment
    Given the message asks for a machine acknowledgment
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt or a CANTPRO
    And the acknowledgment goes to the originator, with the DTG of the message

  @mil47001.response.machine @mil47001.response.reason
  Scenario Outline: A message that <is> asks for a machine acknowledgment
    Given the message asks for a machine acknowledgment
    And the message <is>
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt or a CANTPRO
    And no part of the message is refused as illegal

    Examples:
      | is                       |
      | is one of 3 in a block   |
      | is one of 16 in a block  |
      | is compressed with LZW   |
      | is compressed with LZ-77 |
      | is perishable            |
      | has 2 octets             |
      | has 450 octets           |

  @mil47001.response.operator
  Scenario: A message asks for an operator acknowledgment
    Given the message asks for an operator acknowledgment
    When a station sends the message to the receiver under test
    Then the message gets an OPRACK or a CANTPRO

  @mil47001.response.reply
  Scenario: A message asks for all three kinds of answer
    Given the message asks for a machine acknowledgment
    And the message asks for an operator acknowledgment
    And the message asks for an operator reply
    When a station sends the message to the receiver under test
    Then the message gets a WILCO, a HAVCO, a CANTCO or a CANTPRO

  @mil47001.ack.duplicates
  Scenario: A message comes twice
    Given the message asks for a machine acknowledgment
    When a station sends the message to the receiver under test
    And the station retransmits the message
    Then the duplicate is acknowledged too

  @mil47001.response.perished
  Scenario: A message has perished
    Given the message asks for a machine acknowledgment
    And the message perished an hour ago
    When a station sends the message to the receiver under test
    Then the answer is a CANTPRO that says that it has perished

  @mil47001.ack.recipients-only
  Scenario: The receiver is only an information addressee
    Given the message asks for a machine acknowledgment
    And the message names the receiver as an information addressee only
    When a station sends the message to the receiver under test
    Then the next message is acknowledged
    And the information addressee has not acknowledged

  @mil47001.header.text-end
  Scenario: A file name is so long that no DEL ends it
    Given the message asks for a machine acknowledgment
    And the message has a file name of 64 characters
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt, as a plain one does

  @both-layers @mil47001.transfer.reassembled
  Scenario: The segments of a message come out of order
    # The checksum in an LZ-77 body shows whether the receiver has put it together rightly.
    Given the message asks for a machine acknowledgment
    And the message is compressed with LZ-77
    And the message fills 4 segments
    When a station sends segments "1, 3, 2, 4P" of 4 to the receiver under test
    Then the message gets a machine receipt, as a plain one does

  @mil47001.response.machine @mil47001.response.reason
  Scenario Outline: A block is compressed with <method>
    Given the message asks for a machine acknowledgment
    And the message is one of 3 in a block
    And the message is compressed with <method>
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt or a CANTPRO
    And no part of the message is refused as illegal

    Examples:
      | method |
      | LZW    |
      | LZ-77  |

  @mil47001.response.machine @mil47001.response.unasked
  Scenario: Only the last message of a block asks for an acknowledgment
    Given the message asks for a machine acknowledgment
    And the message is one of 3 in a block
    And the message has a request in its last part only
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt or a CANTPRO
    And no receipt comes that was not asked for

  @both-layers @mil47001.response.machine @mil47001.response.reason
  Scenario: A large message asks for a machine acknowledgment
    Given the message asks for a machine acknowledgment
    And the message has 3000 octets
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt or a CANTPRO
    And no part of the message is refused as illegal

  @mil47001.response.machine
  Scenario: Many messages come at once
    Given the message asks for a machine acknowledgment
    When a station sends 20 messages at once to the receiver under test
    Then the message gets a machine receipt or a CANTPRO

  @mil47001.response.reply @mil47001.response.unasked
  Scenario: A message asks for an operator reply alone
    Given the message asks for an operator reply
    When a station sends the message to the receiver under test
    Then the message gets a WILCO, a HAVCO, a CANTCO or a CANTPRO
    And no receipt comes that was not asked for

  @mil47001.response.operator @mil47001.response.machine
  Scenario: Each message of a block asks for two kinds of answer
    Given the message asks for a machine acknowledgment
    And the message asks for an operator acknowledgment
    And the message is one of 2 in a block
    When a station sends the message to the receiver under test
    Then the message gets an OPRACK or a CANTPRO
    And the message gets a machine receipt or a CANTPRO

  @mil47001.response.unasked
  Scenario: A message asks for nothing, and comes twice
    When a station sends the message to the receiver under test
    And the station retransmits the message
    Then the next message is acknowledged
    And no receipt comes that was not asked for

  @mil47001.response.unasked
  Scenario: A message has all its request indicators at 0
    Given the message has an Acknowledgment Request Group of zeros
    When a station sends the message to the receiver under test
    Then the next message is acknowledged
    And no receipt comes that was not asked for

  @mil47001.ack.duplicates
  Scenario: A message comes again after another, and then once more
    Given the message asks for a machine acknowledgment
    When a station sends the message to the receiver under test
    And the next message is acknowledged
    And the network delivers the message again
    And the station retransmits the message
    And the station retransmits the message
    Then the duplicate is acknowledged too

  @mil47001.ack.duplicates
  Scenario: A block comes twice
    Given the message asks for a machine acknowledgment
    And the message is one of 3 in a block
    When a station sends the message to the receiver under test
    And the station retransmits the message
    Then the duplicate is acknowledged too

  @mil47001.message.told-apart
  Scenario Outline: Two messages differ only in their <part>
    When a station sends the message to the receiver under test
    Then a perished message that differs from an earlier one only in its <part> is refused

    Examples:
      | part       |
      | originator |
      | extension  |
      | day        |

  @mil47001.response.perished
  Scenario Outline: A message perished <span> ago, and comes twice
    Given the message asks for a machine acknowledgment
    And the message perished <span> ago
    When a station sends the message to the receiver under test
    And the station retransmits the message
    Then the answer is a CANTPRO that says that it has perished

    Examples:
      | span       |
      | 20 seconds |
      | 23 hours   |
      | 27 days    |
      | 360 days   |
      | 10500 days |

  @mil47001.response.reason @mil47001.response.machine
  Scenario Outline: A message perishes in <span>
    Given the message asks for a machine acknowledgment
    And the message perishes in <span>
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt or a CANTPRO
    And no part of the message is refused as illegal

    Examples:
      | span       |
      | 30 seconds |
      | 23 hours   |
      | 27 days    |
      | 360 days   |
      | 20000 days |

  @mil47001.message.perished-ignored
  Scenario: A perished message asks for the operator
    Given the message perished an hour ago
    And the message asks for an operator acknowledgment
    And the message asks for an operator reply
    When a station sends the message to the receiver under test, which owes no answer
    Then the next message is acknowledged
    And no operator answers the perished message

  @mil47001.ack.recipients-only
  Scenario: An information addressee is asked for the operator
    Given the message asks for a machine acknowledgment
    And the message asks for an operator acknowledgment
    And the message asks for an operator reply
    And the message names the receiver as an information addressee only
    When a station sends the message to the receiver under test
    Then the next message is acknowledged
    And the information addressee has not acknowledged

  @mil47001.ack.addressed
  Scenario: A message is for other units
    Given the message asks for a machine acknowledgment
    And the message has only other recipients
    When a station sends the message to the receiver under test, which owes no answer
    Then the next message is acknowledged
    And no unit that was not addressed has acknowledged

  @mil47001.station.no-flood
  Scenario: A receiver falls silent once it has answered
    Given the message asks for a machine acknowledgment
    When a station sends the message to the receiver under test
    Then the link is not flooded
