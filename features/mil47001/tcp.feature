@mil47001
Feature: Messages over TCP
  MIL-STD-2045-47001C 5.7.4.5, and D change 1 5.7.2.5.5. A stream has no boundaries, so the sizes in a header are all
  that says where its PDU ends.

  Scenario Outline: Three messages arrive <how>, in revision <revision>
    Given the stations follow revision <revision>
    And the messages go over TCP
    And the message asks for a machine acknowledgment
    And the PDUs arrive <how>
    When a station sends 3 messages at once to the receiver under test
    Then each of them is answered, as a plain one is
    And each header in the stream has its sizes

    @mil47001.c.stream.framing @mil47001.c.stream.sizes
    Examples:
      | revision | how                            |
      | C        | in one piece                   |
      | C        | in pieces that end inside them |

    @mil47001.d1.stream.framing @mil47001.d1.stream.sizes
    Examples:
      | revision | how                            |
      | D1       | in one piece                   |
      | D1       | in pieces that end inside them |

  Scenario Outline: Two large blocks come in a stream, in revision <revision>
    Given the stations follow revision <revision>
    And the messages go over TCP
    And the message asks for a machine acknowledgment
    And the message has 40000 octets
    And the message is one of 2 in a block
    When a station sends 2 messages at once to the receiver under test
    Then each of them is answered, as a plain one is
    And the response comes by a reliable transport

    @mil47001.c.stream.framing @mil47001.c.response.reliable
    Examples:
      | revision |
      | C        |

    @mil47001.d1.stream.framing @mil47001.d1.response.reliable
    Examples:
      | revision |
      | D1       |

  Scenario Outline: A file is sent in a stream, in revision <revision>
    Given the stations follow revision <revision>
    And the messages go over TCP
    And the message asks for a machine acknowledgment
    And the message has 70000 octets
    When the originator under test sends the message
    Then the user data is the file
    And each header in the stream has its sizes

    @mil47001.c.stream.sizes @mil47001.c.message.user-data
    Examples:
      | revision |
      | C        |

    @mil47001.d1.stream.sizes @mil47001.d1.message.user-data
    Examples:
      | revision |
      | D1       |

  Scenario Outline: Two acknowledgments arrive <how>, in revision <revision>
    Given the stations follow revision <revision>
    And the messages go over TCP
    And the message asks for a machine acknowledgment
    And the acknowledgments come behind others, alone and in a block
    And the PDUs arrive <how>
    When the originator under test sends the message
    Then the message is not sent again

    @mil47001.c.stream.framing
    Examples:
      | revision | how                            |
      | C        | in one piece                   |
      | C        | in pieces that end inside them |

    @mil47001.d1.stream.framing
    Examples:
      | revision | how                            |
      | D1       | in one piece                   |
      | D1       | in pieces that end inside them |
