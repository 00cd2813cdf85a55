@mil47001
Feature: Validating messages
  MIL-STD-2045-47001B 5.7.1.9. A receiver takes each legal header, and gives no machine receipt for an illegal one.

  @mil47001.response.reason @mil47001.response.machine @mil47001.ack.addressed @mil47001.ack.repeats-dtg
  Scenario Outline: A legal message has <form>
    Given the message asks for a machine acknowledgment
    And the message has <form>
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt or a CANTPRO
    And no part of the message is refused as illegal
    And the acknowledgment goes to the originator, with the DTG of the message

    Examples:
      | form                                     |
      | an originator with a Unit Name           |
      | an originator with the longest Unit Name |
      | an originator with a URN of 24 bits      |
      | 15 other recipients before the receiver  |
      | recipients by name after the receiver    |
      | 15 information addressees                |
      | no DTG Extension                         |
      | the DTG Extension 0                      |
      | the DTG Extension 4095                   |
      | the last second of 1999 as its DTG       |
      | the first second of 2000 as its DTG      |
      | the Retransmit Indicator set             |
      | a Control and Release Marking            |
      | 4 references                             |
      | the highest precedence                   |
      | flash precedence in a simulation         |
      | priority in an operation                 |
      | a forwarded message in it                |

  @mil47001.response.machine
  Scenario Outline: A message that a receiver may refuse has <form>
    # It need not be cleared for it, and the body is noise.
    Given the message asks for a machine acknowledgment
    And the message has <form>
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt or a CANTPRO

    Examples:
      | form                             |
      | the classification top secret    |
      | the format VMF                   |
      | the format USMTF                 |
      | no File Name and no Message Size |

  @mil47001.response.validates
  Scenario Outline: A message has <flaw>
    Given the message asks for a machine acknowledgment
    And the message has <flaw>
    When a station sends the message to the receiver under test
    Then the next message is acknowledged
    And the illegal message gets no machine receipt

    Examples:
      | flaw                                                        |
      | an undefined precedence                                     |
      | an undefined Operation Indicator                            |
      | a Message Identification Group in a binary file             |
      | a body that is marked as LZW and is not                     |
      | a body that is marked as LZ-77 and is not                   |
      | an undefined format                                         |
      | an undefined compression type                               |
      | an originator with a URN and a Unit Name                    |
      | a recipient with a URN and a Unit Name                      |
      | an information addressee with neither a URN nor a Unit Name |
      | 17 addressees                                               |
      | 5 references                                                |
      | the year 100                                                |
      | the month 13                                                |
      | the day 0                                                   |
      | the hour 24                                                 |
      | the minute 60                                               |
      | the second 60                                               |
      | a Perishability DTG in the month 0                          |
      | the Message Number 0                                        |
      | an undefined functional area                                |
      | a Message Identification Group in a USMTF message           |
      | information addressees and no recipient                     |
      | no body                                                     |
      | less data than its Message Size                             |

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

  @mil47001.response.validates
  Scenario Outline: A block has <flaw>
    Given the message asks for a machine acknowledgment
    And the message is one of 2 in a block
    And the message has <flaw>
    When a station sends the message to the receiver under test
    Then the next message is acknowledged
    And the illegal message gets no machine receipt

    Examples:
      | flaw                                     |
      | no Message Size in its last part         |
      | an undefined precedence in its last part |

  @mil47001.response.validates
  Scenario: An illegal message comes twice
    Given the message asks for a machine acknowledgment
    And the message has an undefined precedence
    When a station sends the message to the receiver under test
    And the station retransmits the message
    Then the next message is acknowledged
    And the illegal message gets no machine receipt

  @mil47001.response.validates
  Scenario: A header has an undefined version
    Given the message asks for a machine acknowledgment
    When a station sends the message with an undefined version to the receiver under test
    Then only a plain message after that gets a machine receipt

  @mil47001.response.validates
  Scenario: PDUs are cut short
    When a station sends an acknowledgment, and PDUs that end inside their header, to the receiver under test
    Then only a plain message after that gets a machine receipt

  @mil47001.response.validates
  Scenario Outline: A message that cannot be acknowledged has <flaw>
    Given the message asks for a machine acknowledgment
    And the message has <flaw>
    When a station sends the message to the receiver under test
    Then only a plain message after that gets a machine receipt

    Examples:
      | flaw                                             |
      | no originator                                    |
      | an originator with neither a URN nor a Unit Name |
      | no Originator DTG                                |
      | a Response Data Group                            |
