@udpstp
Feature: The time window
  RFC 9946 §5.3.1. A PDU is accepted within 5 seconds of its authUnixTime, and taken for a replay outside that.
  authUnixTime holds whole seconds, so one that is 5 in the past is between 5 and 6 seconds old: it may go either way.

  @udpstp.auth.accept-inside-window
  Scenario Outline: The <subject> accepts a <pdu> dated <seconds> s from now
    Given the <pdu> is dated <seconds> s from now
    When the <subject> under test goes through the control phase
    Then the test starts

    Examples:
      | subject | pdu                      | seconds |
      | server  | Setup Request            | -4      |
      | server  | Setup Request            | 5       |
      | client  | Setup Response           | -4      |
      | client  | Setup Response           | 5       |
      | server  | Test Activation Request  | -4      |
      | server  | Test Activation Request  | 5       |
      | client  | Test Activation Response | -4      |
      | client  | Test Activation Response | 5       |

  @udpstp.auth.reject-outside-window
  Scenario Outline: The server rejects a <request> dated <seconds> s from now
    Given the <request> is dated <seconds> s from now
    When a client asks the server under test for a test
    Then the server does not accept the <request>
    And a refusal has code 7 or 8
    And a refusal should have code 8

    Examples:
      | request                 | seconds |
      | Setup Request           | -6      |
      | Setup Request           | 6       |
      | Setup Request           | -60     |
      | Test Activation Request | -60     |
      | Test Activation Request | -6      |
      | Test Activation Request | 6       |

  @udpstp.auth.reject-outside-window
  Scenario: The server rejects a stale Setup Request in another version
    Given the Setup Request is dated -60 s from now
    And the Setup Request has protocolVer 21
    When a client asks the server under test for a test
    Then the server does not accept the Setup Request

  @udpstp.auth.reject-outside-window
  Scenario: The server rejects a replayed Setup Request
    Given the path loses the Test Activation Request
    When a client asks the server under test for a test
    And 5500 ms go by
    And the same Setup Request is sent again from another port
    Then the server does not accept the Setup Request

  @udpstp.auth.reject-outside-window
  Scenario Outline: The client rejects a Setup Response dated <seconds> s from now
    Given the Setup Response is dated <seconds> s from now
    When the client under test asks a server for a test
    Then the client sends no Test Activation Request

    Examples:
      | seconds |
      | -6      |
      | 6       |
      | -60     |

  @udpstp.auth.reject-outside-window
  Scenario Outline: The client rejects a Test Activation Response dated <seconds> s from now
    Given the Test Activation Response is dated <seconds> s from now
    When the client under test asks a server for a test
    Then the client does not start the test

    Examples:
      | seconds |
      | -6      |
      | 6       |
      | -60     |

  @udpstp.auth.reject-outside-window
  Scenario Outline: In mode 2 the <subject> ignores stale Status PDUs
    Given both ends use authentication mode 2
    And the load is light
    And after 500 ms every Status PDU is dated -60 s from now
    When the <subject> under test sends load for 1200 ms
    Then the subject ignores PDUs from outside the time window

    Examples:
      | subject |
      | server  |
      | client  |
