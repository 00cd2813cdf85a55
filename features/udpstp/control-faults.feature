@udpstp
Feature: Control PDUs that are lost, duplicated, late or untidy
  RFC 9946 §6. The control phase has no retransmission: a lost PDU ends it, and the timers clear up.

  Background:
    Given the load is light

  @udpstp.setup.close-unused-port
  Scenario: The server has closed the test port when the Test Activation Request comes late
    Given the path delays the Test Activation Request by 4 s
    When a client asks the server under test for a test
    Then the server does not answer the Test Activation Request

  @udpstp.setup.accept-valid
  Scenario Outline: The server goes on serving after the path lost a <pdu>
    Given the path loses the <pdu>
    When a client asks the server under test for a test
    And another client asks the server under test for a test
    Then the test starts

    Examples:
      | pdu                     |
      | Setup Request           |
      | Setup Response          |
      | Test Activation Request |

  @udpstp.watchdog.status-timeout
  Scenario: The server stops its load when the Test Activation Response was lost
    Given the path loses the Test Activation Response
    When the server under test goes through the control phase of a downstream test
    Then the subject sends no Load PDU after 1 second of silence

  @udpstp.setup.initiation-timer
  Scenario: The client has given up when the Setup Response comes late
    Given the path delays the Setup Response until the initiation timer has expired
    When the client under test asks a server for a test
    Then the client sends no Test Activation Request

  @udpstp.setup.initiation-timer
  Scenario: The client has given up when the Test Activation Response comes late
    Given the path delays the Test Activation Response until the initiation timer has expired
    When the client under test asks a server for a test
    Then the client does not start the test

  @udpstp.keys.last-for-connection @udpstp.auth.current-time @udpstp.auth.control-digest @udpstp.keys.derived
  @udpstp.keys.one-per-role
  Scenario: The client keeps its keys when the control phase runs into the next second
    Given the path delays the Setup Response by 1100 ms
    When the client under test asks a server for a test
    Then the control PDUs carry the time and a digest made with the derived key

  @udpstp.null.not-awaited
  Scenario: The client goes on without the Null Request
    Given the path loses the Null Request
    When the client under test asks a server for a test
    Then the test starts

  @udpstp.test.starts @udpstp.security.handshake-first
  Scenario Outline: The <subject> runs the test although the path <fault>
    Given the path <fault>
    When the <subject> under test receives load for 500 ms
    Then test traffic begins after the activation and not before

    Examples:
      | subject | fault                                   |
      | server  | duplicates the Setup Request            |
      | server  | duplicates the Test Activation Request  |
      | server  | delays the Setup Request by 500 ms      |
      | client  | duplicates the Setup Response           |
      | client  | duplicates the Null Request             |
      | client  | duplicates the Test Activation Response |
      | client  | delays the Null Request by 200 ms       |

  @udpstp.pdu.reserved-ignored
  Scenario: The server ignores reserved fields in requests
    Given every reserved field that the server under test receives is 1
    When a client asks the server under test for a test
    Then the test starts
    And the search starts as it does with zeros in those fields

  @udpstp.pdu.reserved-ignored
  Scenario Outline: The <subject> ignores reserved fields throughout a test
    Given every reserved field that the <subject> under test receives is 255
    When the <subject> under test goes through the control phase of <test> test
    Then the test starts
    When 1500 ms go by
    Then the subject still answers with its Load PDUs

    Examples:
      | subject | test         |
      | server  | a downstream |
      | client  | an upstream  |
