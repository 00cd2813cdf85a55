@opstat
Feature: GET and the data format
  RFC 1856 §3.6, and RFC 1404 §6.1.

  @opstat.get.supports-1404 @opstat.get.framing @opstat.get.tagged-data
  Scenario: Tagged data are returned
    Given a client logs in to the server under test
    And it selects some of the data
    When it gets the data
    Then the data come in the encoding 1404, between 951 and 952
    And rows have come

  @opstat.data.sections @opstat.data.ascii @opstat.data.described @opstat.data.label-first @opstat.data.label @opstat.data.within-label @opstat.data.device @opstat.data.tag-table @opstat.data.tag-periods @opstat.data.timestamp @opstat.data.tag-known @opstat.data.values
  Scenario: The data have the form of RFC 1404
    Given a client logs in to the server under test
    And it selects some of the data
    When it gets the data
    Then they are a label, a device and a data section, in ASCII
    And the label has valid times, between which the rows lie
    And the device and its tags are described in full
    And each row has a time, a known tag and its values

  @opstat.data.dotted-address
  Scenario: An IP address has dots
    Given a client logs in to the server under test
    And it selects some of the data
    When it gets the data
    Then the data are of an IP interface
    And its address is written with dots

  @opstat.get.unknown-tag
  Scenario: An unknown tag is an error
    Given a client logs in to the server under test
    And it selects some of the data
    When it asks "GET wireproof 1404"
    Then the unknown tag gets an error of GET

  @opstat.get.unknown-tag @opstat.reply.one-result
  Scenario: A tag has to match in full, and the error is the whole answer
    Given a client logs in to the server under test
    And it selects some of the data
    When it gets a tag that is one character longer
    Then the unknown tag gets an error of GET
    When it waits for more
    And it sends "EXIT"
    Then nothing follows the answer

  @opstat.reply.given
  Scenario Outline: <line> is answered
    Given a client logs in to the server under test
    When it asks "<line>"
    Then the command has been answered

    Examples:
      | line               |
      | GET                |
      | GET wireproof      |
      | GET wireproof 1404 |

  @opstat.select.long-tags
  Scenario: A long unknown tag is an error too
    Given a client logs in to the server under test
    When it gets a tag of 500 characters that it was not given
    Then the answer is an error

  @opstat.get.unknown-encoding @opstat.reply.one-result
  Scenario Outline: The unknown encoding <encoding> is refused
    Given a client logs in to the server under test
    And it selects some of the data
    When it gets the data in the encoding "<encoding>"
    Then the answer is 151
    When it waits for more
    And it sends "EXIT"
    Then nothing follows the answer

    Examples:
      | encoding               |
      | WIREPROOF-NO-SUCH-CODE |
      | 14040                  |

  @opstat.get.tagged-data
  Scenario: Each name selects its own data
    When a client logs in to the server under test
    Then the data of a tag bear the names that were selected

  @opstat.get.tagged-data
  Scenario: Each tag yields its own data
    When a client logs in to the server under test
    Then the second of two tags yields its own data

  @opstat.get.tagged-data
  Scenario: An answer may be long, and its reader slow
    When a client logs in to the server under test
    Then a client that is slow to read gets all the data of the variable

  @opstat.data.aggregation-period @opstat.data.class
  Scenario Outline: <aggregation> data say what they are
    When a client logs in to the server under test
    Then the tag table of <aggregation> data has their class and granularity

    Examples:
      | aggregation |
      | TOTAL       |
      | PEAK        |

  @opstat.data.poll-delta
  Scenario: Rows tell the time since the poll before
    Given a client logs in to the server under test
    And it selects some of the data
    When it gets the data
    Then the poll delta of each row is the time since the row before

  @opstat.data.poll-delta
  Scenario: Totals tell the time that they cover
    Given a client logs in to the server under test
    When it gets TOTAL data of a longer granularity
    Then the poll delta of each row is the time since the row before
