@opstat
Feature: The states of a session
  RFC 1856 §3.0, §3.3, §3.8 and §4.0.

  @opstat.session.closes-before-login
  Scenario Outline: <line> before the login ends the connection
    Given a client connects to the server under test
    When it sends '<line>'
    Then the server closes the connection

    Examples:
      | line                   |
      | STATUS                 |
      | LIST * * * * * * * * * |
      | AUTH "anything"        |
      | EXIT                   |
      | GET wireproof 1404     |
      | HELLO                  |

  @opstat.exit.closes @opstat.exit.code
  Scenario: EXIT ends the session
    Given a client logs in to the server under test
    When it sends "EXIT"
    Then the server closes the connection
    And the server has said goodbye with 990

  @opstat.exit.closes
  Scenario: A faulty EXIT ends the session too
    Given a client logs in to the server under test
    When it sends "EXIT now"
    Then the server closes the connection

  @opstat.session.ignores-unknown
  Scenario Outline: <line> after the login is ignored
    Given a client logs in to the server under test
    When it sends '<line>' and waits
    Then the connection is still open
    When it asks "STATUS"
    Then the command got no answer

    Examples:
      | line                     |
      | AUTH "anything"          |
      | STATUSES                 |
      | EXITS                    |
      | HELP                     |
      | LOGIN "anonymous" "none" |

  @opstat.session.one-at-a-time
  Scenario: An EXIT does not cut into a GET
    Given a client logs in to the server under test
    And it selects some of the data
    When it sends EXIT right behind a GET
    Then the data come whole before anything else happens

  @opstat.session.closes-after-client
  Scenario: The server closes when the client has
    Given a client logs in to the server under test
    When it closes its side of the connection
    Then the server closes the connection

  @opstat.session.closes-after-client
  Scenario: The server closes when the client has in the middle of a line
    Given a client logs in to the server under test
    When it sends "HEL" without a line end
    And it closes its side of the connection
    Then the server closes the connection

  @opstat.session.cleans-up
  Scenario: After a reset the next session starts afresh
    Given a client logs in to the server under test
    And it selects some of the data
    When it resets the connection in the middle of a GET
    Then the next connection starts with a login

  @opstat.session.cleans-up
  Scenario: A client may leave without EXIT
    Given a client logs in to the server under test
    When it closes its side of the connection
    Then the next connection starts with a login

  @opstat.session.back-to-wait
  Scenario: After EXIT the server waits for the next client
    Given a client logs in to the server under test
    When it sends "EXIT"
    Then the next connection starts with a login

  @opstat.session.back-to-wait
  Scenario: After a failed login the server waits for the next client
    Given a client connects to the server under test
    When it logs in as an unknown user
    Then the next connection starts with a login

  @opstat.text.controls-ignored
  Scenario: Control characters are ignored
    Given a client logs in to the server under test
    When it asks for the status with control characters in the command
    Then the answer is 932

  @opstat.text.controls-ignored
  Scenario: Control characters in a login are ignored
    Given a client connects to the server under test
    When it logs in with control characters in its name
    Then the answer is 910

  @opstat.text.controls-ignored
  Scenario: Control characters in a selection are ignored
    Given a client logs in to the server under test
    And it selects some of the data
    When it selects some of the data, with control characters in the names
    Then the answer is 920

  @opstat.security.odd-input
  Scenario: Odd lines do no harm
    When a client logs in to the server under test
    Then the session outlasts empty lines, stray quotes and octets outside ASCII

  @opstat.security.long-input
  Scenario: A very long line has no side effects
    Given a client logs in to the server under test
    When it sends a line of 200000 octets that ends in "STATUS"
    Then the end of that line is not taken for a command

  @opstat.access.not-default
  Scenario: Data that are not meant for a user stay hidden
    Given a client logs in to the server under test
    When it selects data that are not meant for it
    Then it gets no row of them
