@mil47001
Feature: Receivers of revisions C and D
  What these revisions add, and once each rule that they share with B. A station of C or D also goes through the
  scenarios of B, in its own revision.

  Scenario Outline: A unit with a name asks for all answers, twice, in revision <revision>
    Given the stations follow revision <revision>
    And the message asks for a machine acknowledgment
    And the message asks for an operator acknowledgment
    And the message asks for an operator reply
    And the message has an originator with a Unit Name
    When a station sends the message to the receiver under test
    And the station retransmits the message
    Then the link is not flooded
    And no part of the message is refused as illegal
    And the message gets a machine receipt or a CANTPRO
    And the message gets an OPRACK or a CANTPRO
    And the message gets a WILCO, a HAVCO, a CANTCO or a CANTPRO
    And the acknowledgment goes to the originator, with the DTG of the message
    And the response names the originator as the message did
    And the duplicate is acknowledged too

    @mil47001.c.response.machine @mil47001.c.response.operator @mil47001.c.response.reply @mil47001.c.response.reason
    @mil47001.c.response.special @mil47001.c.response.unasked @mil47001.c.ack.addressed @mil47001.c.ack.repeats-dtg
    @mil47001.c.ack.duplicates @mil47001.c.station.no-flood
    Examples:
      | revision |
      | C        |

    @mil47001.d1.response.machine @mil47001.d1.response.operator @mil47001.d1.response.reply
    @mil47001.d1.response.reason @mil47001.d1.response.special @mil47001.d1.response.unasked @mil47001.d1.ack.addressed
    @mil47001.d1.ack.repeats-dtg @mil47001.d1.ack.duplicates @mil47001.d1.station.no-flood
    Examples:
      | revision |
      | D1       |

  Scenario Outline: A perished message asks for all answers, in revision <revision>
    Given the stations follow revision <revision>
    And the message asks for a machine acknowledgment
    And the message asks for an operator acknowledgment
    And the message asks for an operator reply
    And the message perished an hour ago
    When a station sends the message to the receiver under test
    Then the next message is acknowledged
    And the answer is a CANTPRO that says that it has perished
    And no operator answers the perished message
    And the acknowledgment goes to the originator, with the DTG of the message

    @mil47001.c.message.perished-ignored @mil47001.c.response.perished
    @mil47001.c.ack.addressed @mil47001.c.ack.repeats-dtg
    Examples:
      | revision |
      | C        |

    @mil47001.d1.message.perished-ignored @mil47001.d1.response.perished
    @mil47001.d1.ack.addressed @mil47001.d1.ack.repeats-dtg
    Examples:
      | revision |
      | D1       |

  Scenario Outline: A block asks for nothing, in revision <revision>
    Given the stations follow revision <revision>
    And the message is one of 2 in a block
    When a station sends the message to the receiver under test
    Then the next message is acknowledged
    And no receipt comes that was not asked for

    @mil47001.c.response.unasked
    Examples:
      | revision |
      | C        |

    @mil47001.d1.response.unasked
    Examples:
      | revision |
      | D1       |

  Scenario Outline: Two units use the same DTG, in revision <revision>
    Given the stations follow revision <revision>
    When a station sends the message to the receiver under test
    Then a perished message that differs from an earlier one only in its originator is refused

    @mil47001.c.message.told-apart
    Examples:
      | revision |
      | C        |

    @mil47001.d1.message.told-apart
    Examples:
      | revision |
      | D1       |

  Scenario Outline: A block names the receiver for information, in revision <revision>
    Given the stations follow revision <revision>
    And the message asks for a machine acknowledgment
    And the message is one of 2 in a block
    And the message names the receiver as an information addressee only
    When a station sends the message to the receiver under test
    Then the next message is acknowledged
    And the information addressee has not acknowledged

    @mil47001.c.ack.recipients-only
    Examples:
      | revision |
      | C        |

    @mil47001.d1.ack.recipients-only
    Examples:
      | revision |
      | D1       |

  Scenario Outline: A block has an undefined precedence, in revision <revision>
    Given the stations follow revision <revision>
    And the message asks for a machine acknowledgment
    And the message is one of 2 in a block
    And the message has an undefined precedence
    When a station sends the message to the receiver under test
    Then the next message is acknowledged
    And the answer is a CANTPRO with one of the reasons "1, 12"
    And the illegal message gets no machine receipt

    @mil47001.c.response.validates @mil47001.c.response.reason
    Examples:
      | revision |
      | C        |

    @mil47001.d1.response.validates @mil47001.d1.response.reason
    Examples:
      | revision |
      | D1       |

  Scenario Outline: A message has <flaw>, in revision <revision>
    Given the stations follow revision <revision>
    And the message asks for a machine acknowledgment
    And the message has <flaw>
    When a station sends the message to the receiver under test
    Then the next message is acknowledged
    And the illegal message gets no machine receipt

    @mil47001.c.response.validates
    Examples:
      | revision | flaw                                             |
      | C        | a recipient that is named twice                  |
      | C        | a recipient that is an information addressee too |
      | C        | XML-VMF without a Message Identification Group   |

    @mil47001.d1.response.validates
    Examples:
      | revision | flaw                                             |
      | D1       | a recipient that is named twice                  |
      | D1       | a recipient that is an information addressee too |
      | D1       | XML-VMF without a Message Identification Group   |
      | D1       | VMF without a Message Identification Group       |
      | D1       | VMF without a Message Standard Version           |
      | D1       | DOI-103 at the precedence routine                |
      | D1       | 17 Control and Release Markings                  |
      | D1       | a Future Use group in version 4                  |

  Scenario Outline: A message goes to the broadcast URN, in revision <revision>
    Given the stations follow revision <revision>
    And the message asks for a machine acknowledgment
    And the message has the broadcast URN as its recipient
    When a station sends the message to the receiver under test, which owes no answer
    Then the next message is acknowledged
    And the broadcast is not acknowledged

    @mil47001.c.ack.broadcast-urn
    Examples:
      | revision |
      | C        |

    @mil47001.d1.ack.broadcast-urn
    Examples:
      | revision |
      | D1       |

  Scenario Outline: A message asks for a signed response, in revision <revision>
    Given the stations follow revision <revision>
    And the message asks for a machine acknowledgment
    And the message has a request for a signed response
    When a station sends the message to the receiver under test
    Then the response is signed, or a CANTPRO says why it is not

    @mil47001.c.response.expected
    Examples:
      | revision |
      | C        |

    @mil47001.d1.response.expected
    Examples:
      | revision |
      | D1       |

  @both-layers
  Scenario Outline: A large message asks for a response, in revision <revision>
    Given the stations follow revision <revision>
    And the message asks for a machine acknowledgment
    And the message has 2000 octets
    When a station sends the message to the receiver under test
    Then the response comes by a reliable transport

    @mil47001.c.response.reliable
    Examples:
      | revision |
      | C        |

    @mil47001.d1.response.reliable
    Examples:
      | revision |
      | D1       |

  Scenario Outline: A message comes from another UDP port, in revision <revision>
    Given the stations follow revision <revision>
    And the message asks for a machine acknowledgment
    When a station sends the message to the receiver under test from another UDP port
    Then the message gets a machine receipt or a CANTPRO
    And the response goes to the port of the application layer

    @mil47001.c.lower-layer.port @mil47001.c.response.machine
    Examples:
      | revision |
      | C        |

    @mil47001.d1.lower-layer.port @mil47001.d1.response.machine
    Examples:
      | revision |
      | D1       |

  @mil47001.c.response.version
  Scenario Outline: A receiver of revision C is sent <form>
    Given the stations follow revision C
    And the message asks for a machine acknowledgment
    And the message has <form>
    When a station sends the message to the receiver under test, which owes no answer
    Then the receiver answers in that version, or says that it does not implement it

    Examples:
      | form                               |
      | the version of revision B          |
      | the version of revision D change 1 |

  @mil47001.d1.response.version
  Scenario: A receiver of revision D is sent the version of revision B
    Given the stations follow revision D1
    And the message asks for a machine acknowledgment
    And the message has the version of revision B
    When a station sends the message to the receiver under test, which owes no answer
    Then the receiver answers in that version, or says that it does not implement it

  @mil47001.d1.response.later-version
  Scenario Outline: A receiver of revision D is sent <form>
    Given the stations follow revision D1
    And the message asks for a machine acknowledgment
    And the message has <form>
    When a station sends the message to the receiver under test, which owes no answer
    Then the message is processed as one of revision D

    Examples:
      | form                             |
      | version 5                        |
      | version 14 and Future Use groups |

  @mil47001.d1.response.same-format
  Scenario Outline: A message of revision D has <form>
    Given the stations follow revision D1
    And the message asks for a machine acknowledgment
    And the message has <form>
    When a station sends the message to the receiver under test
    Then the response has the format and the identification of the message

    Examples:
      | form             |
      | the format VMF   |
      | the format USMTF |

  @mil47001.d1.response.reason @mil47001.d1.response.machine
  Scenario: A message of revision D leaves its second open
    Given the stations follow revision D1
    And the message asks for a machine acknowledgment
    And the message has no statement of the second
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt or a CANTPRO
    And no part of the message is refused as illegal

  @mil47001.d1.response.outer-only
  Scenario: A redistributed message and its original both ask for an acknowledgment
    Given the stations follow revision D1
    And the message asks for a machine acknowledgment
    And the message has a forwarded message in it
    When a station sends the message to the receiver under test
    Then the message inside it is not answered

  @mil47001.d1.response.same-format
  Scenario Outline: A VMF message of revision D is refused, since it <why>
    Given the stations follow revision D1
    And the message asks for a machine acknowledgment
    And the message has the format VMF
    And the message <why>
    When a station sends the message to the receiver under test
    Then the response has the format and the identification of the message

    Examples:
      | why                                 |
      | perished an hour ago                |
      | has a request for a signed response |

  @both-layers @mil47001.d1.transfer.type-by-precedence
  Scenario Outline: A large message of revision D has <form>, and is answered in segments
    Given the stations follow revision D1
    And the message asks for a machine acknowledgment
    And the message has 2000 octets
    And the message has <form>
    When a station sends the message to the receiver under test
    Then the segments of the response have the type that its precedence calls for

    Examples:
      | form                     |
      | no DTG Extension         |
      | priority in an operation |
