@opstat
Feature: SELECT
  RFC 1856 §3.4. Aggregates and conditions are compared with the raw data of the same server.

  @opstat.select.returns-tag @opstat.select.tag-form @opstat.text.printable @opstat.reply.form @opstat.reply.names-command
  Scenario: A selection gets a tag
    Given a client logs in to the server under test
    When it selects some of the data
    Then the answer has a tag, after the word TAG
    And each answer is a printable return code of its command

  @opstat.select.no-match
  Scenario Outline: A <field> that does not exist is an error
    Given a client logs in to the server under test
    When it selects that data, but with a <field> that does not exist
    Then the answer is an error

    Examples:
      | field       |
      | network     |
      | device      |
      | interface   |
      | variable    |
      | granularity |
      | period      |
      | future      |

  @opstat.select.cannot-perform @opstat.select.error-code @opstat.text.printable @opstat.reply.form @opstat.reply.names-command
  Scenario: A SELECT without its times is an error
    Given a client logs in to the server under test
    When it asks "SELECT net rtr1"
    Then the answer is an error
    And the error is one of SELECT
    And each answer is a printable return code of its command

  @opstat.select.cannot-perform
  Scenario Outline: A SELECT that ends in <tail> is an error
    Given a client logs in to the server under test
    When it selects that data, followed by "<tail>"
    Then the answer is an error

    Examples:
      | tail                  |
      | WIREPROOF             |
      | WITH DATA WIREPROOF 1 |
      | WITH DATA GT          |

  @opstat.select.cannot-perform
  Scenario Outline: A SELECT with <fault> makes no sense
    Given a client logs in to the server under test
    When it selects that data, <change>
    Then the server makes no sense of that

    Examples:
      | fault                  | change                                    |
      | the hour 24            | but with "24:00:00" as the "end time"     |
      | the month 13           | but with "2036-13-01" as the "end date"   |
      | a word for granularity | but with "wireproof" as the "granularity" |
      | too fine a granularity | to be added up over periods of 7 seconds  |
      | its end first          | but with the start and the end swapped    |

  @opstat.select.range
  Scenario: The times select the rows
    When a client logs in to the server under test
    Then a narrower period yields just the rows within it

  @opstat.select.total
  Scenario: TOTAL adds up
    When a client logs in to the server under test
    Then TOTAL over a longer granularity agrees with the raw data

  @opstat.select.peak
  Scenario: PEAK takes the largest value
    When a client logs in to the server under test
    Then PEAK over a longer granularity agrees with the raw data

  @opstat.select.condition
  Scenario Outline: WITH DATA <comparison> compares
    When a client logs in to the server under test
    Then WITH DATA <comparison> a middle value agrees with the raw data

    Examples:
      | comparison |
      | LE         |
      | GE         |
      | EQ         |
      | NE         |
      | LT         |
      | GT         |

  @opstat.select.condition
  Scenario: A condition can rule everything out
    When a client logs in to the server under test
    Then a condition that no value meets yields no row

  @opstat.select.condition
  Scenario: A condition compares numbers, and not texts
    When a client logs in to the server under test
    Then a limit with more digits than any value is above them all

  @opstat.select.tags-kept
  Scenario: A tag can be used again
    When a client logs in to the server under test
    Then a tag still yields its data after a GET, a STATUS and some errors

  @opstat.select.tags-kept
  Scenario: Tags stay valid
    When a client logs in to the server under test
    Then a tag still yields its data after another SELECT

  @opstat.select.resources
  Scenario: Many tags do not push out the first
    When a client logs in to the server under test
    Then after 150 more SELECTs, or the first refusal, the first tag still yields its data
