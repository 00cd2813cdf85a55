@udpstp
Feature: Stopping a test
  RFC 9946 §9. The server signals STOP2, the client confirms it, and both end the connection.

  Background:
    Given a path of 10 Mbit/s with 5 ms delay and a 40 ms queue
    And the peer sends at most 5 Mbit/s

  @udpstp.stop.server-signals @udpstp.stop.stop1-is-local @udpstp.stop.stays-signalled @udpstp.stop.server-ends
  Scenario: The server stops a downstream test
    When a client runs a 5 second downstream test against the server under test
    Then the server signals STOP2 when the time is up
    And every later PDU carries STOP2
    And the server falls silent on the confirmation

  @udpstp.stop.server-signals @udpstp.stop.stop1-is-local @udpstp.stop.server-ends
  Scenario: The server stops an upstream test
    When a client runs a 5 second upstream test against the server under test
    Then the server signals STOP2 when the time is up
    And the server falls silent on the confirmation

  @udpstp.stop.client-confirms @udpstp.stop.stop1-is-local @udpstp.stop.client-ends
  Scenario Outline: The client confirms the stop of a test <direction>
    When the client under test runs a 5 second <direction> test against a server
    Then the client confirms with STOP2 and falls silent

    Examples:
      | direction  |
      | downstream |
      | upstream   |

  @udpstp.stop.duration-prevails
  Scenario Outline: Cleared STOP bits do not keep a test alive in which the <subject> <part> the load
    Given an attacker on the path clears every STOP2
    When the <subject> under test <part> the load of a 5 second test
    Then the subject ends the test by its own timer

    Examples:
      | subject | part     |
      | server  | sends    |
      | server  | receives |
      | client  | sends    |
      | client  | receives |
