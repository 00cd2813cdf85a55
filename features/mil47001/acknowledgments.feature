@mil47001
Feature: Acknowledging messages
  MIL-STD-2045-47001B 5.7.3 to 5.7.5. What a receiver answers, and when it must not.

  @mil47001.response.machine @mil47001.ack.addressed @mil47001.ack.repeats-dtg
  Scenario: A message asks for a machine acknowledgment
    Given the message asks for a machine acknowledgment
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt or a CANTPRO
    And the acknowledgment goes to the originator, with the DTG of the message

  @mil47001.response.machine
  Scenario Outline: A message that <is> asks for a machine acknowledgment
    Given the message asks for a machine acknowledgment
    And the message <is>
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt or a CANTPRO

    Examples:
      | is                       |
      | is one of 3 in a block   |
      | is compressed with LZW   |
      | is compressed with LZ-77 |
      | is perishable            |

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

  @mil47001.response.validates
  Scenario Outline: A message has <flaw>
    Given the message asks for a machine acknowledgment
    And the message has <flaw>
    When a station sends the message to the receiver under test
    Then the next message is acknowledged
    And the illegal message gets no machine receipt

    Examples:
      | flaw                                            |
      | an undefined precedence                         |
      | an undefined Operation Indicator                |
      | a Message Identification Group in a binary file |
      | a body that is marked as LZW and is not         |

  @mil47001.response.reason
  Scenario Outline: The CANTPRO for <flaw> gives a reason that applies
    Given the message asks for a machine acknowledgment
    And the message has <flaw>
    When a station sends the message to the receiver under test
    Then the answer is a CANTPRO with one of the reasons "<reasons>"

    Examples:
      | flaw                                            | reasons   |
      | an undefined precedence                         | 1, 12     |
      | a Message Identification Group in a binary file | 1, 12, 22 |
      | a body that is marked as LZW and is not         | 23        |
      | a body that is marked as LZ-77 and is not       | 24        |

  @both-layers @mil47001.transfer.reassembled
  Scenario: The segments of a message come out of order
    # The checksum in an LZ-77 body shows whether the receiver has put it together rightly.
    Given the message asks for a machine acknowledgment
    And the message is compressed with LZ-77
    And the message fills 4 segments
    When a station sends segments "1, 3, 2, 4P" of 4 to the receiver under test
    Then the message gets a machine receipt, as a plain one does
