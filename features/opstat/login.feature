@opstat
Feature: Logging in
  RFC 1856 §3.2. A login is LOGIN, CHAL, AUTH and a code. Every failure ends the connection, and none tells its cause.

  @opstat.login.challenge @opstat.login.result
  Scenario: A known user is challenged and accepted
    When a client logs in to the server under test
    Then it was challenged, and then accepted with 910

  @opstat.login.methods @opstat.login.challenge-for-none
  Scenario: The type "none" is recognised, whether or not it is admitted
    Given a client connects to the server under test
    When it logs in as "anonymous" with the type "none"
    Then the type is recognised, and challenged

  @opstat.login.unknown-user @opstat.login.closes-on-failure @opstat.login.faked-challenge
  Scenario: An unknown user gets a faked challenge, and is then refused
    Given a client connects to the server under test
    When it logs in as an unknown user
    Then the login is refused
    And the server closes the connection
    And it was challenged first

  @opstat.login.unknown-method @opstat.login.closes-on-failure @opstat.login.faked-challenge
  Scenario: An unknown type gets a faked challenge, and is then refused
    Given a client connects to the server under test
    When it logs in with the type "wireproof-no-such-type"
    Then the login is refused
    And the server closes the connection
    And it was challenged first

  @opstat.login.wrong-secret @opstat.login.closes-on-failure @opstat.login.result
  Scenario: A wrong password is refused
    Given a client connects to the server under test
    When it logs in with a wrong password
    Then the login is refused
    And the server closes the connection
    And the refusal has the code 110

  @opstat.login.same-refusal
  Scenario: A refusal does not tell whether the user exists
    Given a client connects to the server under test
    When it logs in as an unknown user
    And another client connects to the server under test
    And it logs in with a wrong password
    Then both refusals read the same

  @opstat.login.closes-on-failure @opstat.login.syntax-error
  Scenario Outline: A LOGIN with <fault> is a syntax error
    Given a client connects to the server under test
    When it asks '<line>'
    Then the server closes the connection
    And the server reports a syntax error with 113

    Examples:
      | fault                 | line                          |
      | no arguments          | LOGIN                         |
      | no type               | LOGIN "cat"                   |
      | one argument too many | LOGIN "cat" "password" "more" |

  @opstat.login.closes-on-failure @opstat.login.syntax-error
  Scenario: An AUTH without its string is a syntax error
    Given a client connects to the server under test
    And it has been challenged
    When it asks "AUTH"
    Then the server closes the connection
    And the server reports a syntax error with 113

  @opstat.login.closes-without-auth
  Scenario: Only AUTH may follow the challenge
    Given a client connects to the server under test
    And it has been challenged
    When it sends "STATUS"
    Then the server closes the connection

  @opstat.login.closes-without-auth
  Scenario Outline: <line> in place of AUTH ends the connection
    Given a client connects to the server under test
    And it has been challenged
    When it sends '<line>'
    Then the server closes the connection

    Examples:
      | line                     |
      | LOGIN "anonymous" "none" |
      | HELLO "there"            |

  @opstat.login.wrong-secret
  Scenario Outline: A login with <secret> is refused
    Given a client connects to the server under test
    When it logs in with <secret>
    Then the login is refused

    Examples:
      | secret                    |
      | an empty password         |
      | the start of the password |
      | more than the password    |

  @opstat.login.unknown-user
  Scenario: The password of another user is of no use
    Given a client connects to the server under test
    When it logs in as an unknown user, with the password of a known one
    Then the login is refused

  @opstat.login.unknown-method
  Scenario: The right password is of no use with an unknown type
    Given a client connects to the server under test
    When it logs in with the type "wireproof-no-such-type", and the right password
    Then the login is refused

  @opstat.login.own-method
  Scenario Outline: The type "none" does not admit the <which> user
    Given a client connects to the server under test
    When it logs in as the <which> user with the type "none"
    Then the login is not accepted

    Examples:
      | which   |
      | known   |
      | unknown |

  @opstat.login.same-refusal
  Scenario: A challenge does not tell whether the user exists
    When a client connects to the server under test
    Then an unknown user is challenged in the same words as a known one
