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
      | variable    |
      | granularity |
      | period      |

  @opstat.select.cannot-perform @opstat.select.error-code @opstat.text.printable @opstat.reply.form @opstat.reply.names-command
  Scenario: A SELECT without its times is an error
    Given a client logs in to the server under test
    When it asks "SELECT net rtr1"
    Then the answer is an error
    And the error is one of SELECT
    And each answer is a printable return code of its command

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

  @opstat.select.tags-kept
  Scenario: Tags stay valid
    When a client logs in to the server under test
    Then a tag still yields its data after another SELECT

  @opstat.select.resources
  Scenario: Many tags do not push out the first
    When a client logs in to the server under test
    Then after 150 more SELECTs, or the first refusal, the first tag still yields its data
