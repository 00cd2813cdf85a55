@udpstp
Feature: Stopping a test
  RFC 9946 §9. The server signals STOP2, the client confirms it, and both end the connection.

  @udpstp.stop.server-signals @udpstp.stop.stop1-is-local @udpstp.stop.stays-signalled @udpstp.stop.server-ends @heavy
  Scenario: The server stops a downstream test
    Given a path of 3 Mbit/s with 5 ms delay and a 100 ms queue
    And the client asks for highSpeedDelta 1
    When a client runs a 5 second downstream test against the server under test
    Then the server signals STOP2 when the time is up
    And every later PDU carries STOP2
    And the server falls silent on the confirmation

  @udpstp.stop.server-signals @udpstp.stop.stop1-is-local @udpstp.stop.server-ends
  Scenario: The server stops an upstream test
    Given the load is light
    When a client runs a 5 second upstream test against the server under test
    Then the server signals STOP2 when the time is up
    And the server falls silent on the confirmation

  @udpstp.stop.client-confirms @udpstp.stop.stop1-is-local @udpstp.stop.client-ends
  Scenario Outline: The client confirms the stop of a test <direction>
    Given the load is light
    When the client under test runs a 5 second <direction> test against a server
    Then the client confirms with STOP2 and falls silent

    Examples:
      | direction  |
      | downstream |
      | upstream   |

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
