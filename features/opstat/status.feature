@opstat
Feature: STATUS
  RFC 1856 §3.5.

  @opstat.reply.given @opstat.status.framing @opstat.status.form
  Scenario: The status of a new session
    Given a client logs in to the server under test
    When it asks "STATUS"
    Then the command has been answered
    And the status stands between 931 and 932, in the form of the RFC

  @opstat.status.lists-tags
  Scenario: The status lists the tags
    Given a client logs in to the server under test
    And it selects some of the data
    And it selects some of the data
    When it asks "STATUS"
    Then the status lists every tag

  @opstat.status.size
  Scenario: The status gives the size of each tag
    When a client logs in to the server under test
    Then SIZE counts octets, and grows with the data

  @opstat.status.error-code
  Scenario: A failed STATUS has a code of its own
    Given a client logs in to the server under test
    When it asks "STATUS of everything"
    Then the server has refused it
    And the error is one of STATUS
