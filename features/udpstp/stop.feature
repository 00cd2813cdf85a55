@udpstp
Feature: Stopping a test
  RFC 9946 §9. The server signals STOP2, the client confirms it, and both end the connection.

  @udpstp.watchdog.reset-by-status @udpstp.stop.server-signals @udpstp.stop.stop1-is-local @udpstp.stop.stays-signalled
  @udpstp.stop.server-ends
  Scenario: The server outlasts a short gap in the Status PDUs, and stops a downstream test
    Given a path of 2 Mbit/s with 5 ms delay and a 40 ms queue
    And the client asks for highSpeedDelta 1
    And the client asks for seqErrThresh 0
    And the path carries no Status PDUs from 1 s to 1150 ms
    When a client runs a 5 second downstream test against the server under test
    Then the subject takes part until the end of the test
    And the server signals STOP2 when the time is up
    And the server falls silent on the confirmation
    And every later PDU carries STOP2

  @udpstp.watchdog.reset-by-load @udpstp.stop.server-signals @udpstp.stop.stop1-is-local @udpstp.stop.server-ends
  Scenario: The server outlasts a short gap in the load, and stops an upstream test
    Given the load is light
    And the path carries no Load PDUs from 1 s to 1150 ms
    When a client runs a 6 second upstream test against the server under test
    Then the subject takes part until the end of the test
    And the server signals STOP2 when the time is up
    And the server falls silent on the confirmation

  @udpstp.watchdog.reset-by-load @udpstp.stop.client-confirms @udpstp.stop.stop1-is-local @udpstp.stop.client-ends
  Scenario: The client outlasts a short gap in the load, and confirms the stop of a downstream test
    Given the load is light
    And the path carries no Load PDUs from 1 s to 1150 ms
    When the client under test runs a 5 second downstream test against a server
    Then the subject takes part until the end of the test
    And the client confirms with STOP2 and falls silent

  @udpstp.watchdog.reset-by-status @udpstp.stop.client-confirms @udpstp.stop.stop1-is-local @udpstp.stop.client-ends
  Scenario: The client outlasts a short gap in the Status PDUs, and confirms the stop of an upstream test
    Given the load is light
    And the path carries no Status PDUs from 1 s to 1150 ms
    When the client under test runs a 5 second upstream test against a server
    Then the subject takes part until the end of the test
    And the client confirms with STOP2 and falls silent

  @udpstp.stop.duration-prevails
  Scenario Outline: Cleared STOP bits do not keep a test alive in which the <subject> <part> the load
    Given an attacker on the path clears every STOP2
    And the load is light
    When the <subject> under test <part> the load of a 5 second test
    Then the subject ends the test by its own timer

    Examples:
      | subject | part     |
      | server  | sends    |
      | server  | receives |
      | client  | sends    |
      | client  | receives |

  @udpstp.stop.server-signals @udpstp.stop.stop1-is-local
  Scenario: The server stops at the duration to which it has coerced the test
    Given the server under test limits a test to 5 seconds
    And the client wants a 9 second test
    And the load is light
    When the server under test receives the load of a 5 second test
    Then the server signals STOP2 when the time is up

  @udpstp.stop.duration-prevails
  Scenario: The client's own timer goes by the duration in the response
    Given the client wants a 9 second test
    And the server coerces testIntTime to 5
    And an attacker on the path clears every STOP2
    And the load is light
    When the client under test sends the load of a 5 second test
    Then the subject ends the test by its own timer

  @udpstp.stop.server-signals
  Scenario: The server keeps to the duration in its response, whatever was asked for
    Given the client tries for testIntTime 1
    And the load is light
    When the server under test goes through the control phase of an upstream test
    And 2400 ms go by
    Then the server has signalled STOP2 by now exactly if testIntTime is over
