@opstat
Feature: LIST
  RFC 1856 §3.7.

  @opstat.list.framing @opstat.list.entry-form @opstat.list.leftmost-only
  Scenario: The networks are listed
    Given a client logs in to the server under test
    When it lists the networks
    Then the entries stand between 941 and 942
    And each entry ends with a value for the leftmost wildcard

  @opstat.list.entry-form @opstat.list.leftmost-only
  Scenario: Each wildcard is expanded alone
    Given a client logs in to the server under test
    When it lists each field of some data in turn
    Then each entry ends with a value for the leftmost wildcard

  @opstat.list.all-values
  Scenario: Wildcards to the right leave nothing out
    When a client logs in to the server under test
    Then each wildcard yields the names of the data that it can select

  @opstat.list.values-match
  Scenario: A value to the right has to match
    When a client logs in to the server under test
    Then a variable that does not exist leaves no interface to list

  @opstat.list.values-match
  Scenario Outline: The <field> has to match too
    When a client logs in to the server under test
    Then a "<field>" without data leaves nothing to list

    Examples:
      | field       |
      | network     |
      | device      |
      | interface   |
      | granularity |
      | start date  |
      | period      |

  @opstat.list.values-match
  Scenario: A value that matches leaves the entry in
    When a client logs in to the server under test
    Then each value that it lists keeps the network in the list

  @opstat.list.available
  Scenario: What is listed is available
    When a client logs in to the server under test
    Then data that it lists can be selected

  @opstat.list.each-once
  Scenario: A name is listed once
    When a client logs in to the server under test
    Then no wildcard yields a name twice

  @opstat.list.cannot-process
  Scenario Outline: A LIST with a malformed <field> is refused
    Given a client logs in to the server under test
    When it asks "<line>"
    Then the server takes that for a syntax error

    Examples:
      | field | line                               |
      | date  | LIST * * * * * yesterday * * *     |
      | time  | LIST * * * * * 1993-02-01 noon * * |

  @opstat.list.syntax-error @opstat.list.error-code
  Scenario Outline: A LIST with <count> arguments is refused
    Given a client logs in to the server under test
    When it asks "<line>"
    Then the server reports a syntax error with 141
    And the error is one of LIST

    Examples:
      | count | line                     |
      | no    | LIST                     |
      | six   | LIST * * * * * *         |
      | two   | LIST * *                 |
      | ten   | LIST * * * * * * * * * * |
