@udpstp
Feature: Watchdog timeouts
  RFC 9946 §5.1 stops traffic after 1 second of silence; §6.1 warns then, and terminates after 3 seconds.
  Stopping within 1 second passes, within 3 seconds warns, and later fails.

  Background:
    Given the load is light

  @udpstp.watchdog.status-timeout
  Scenario: The client stops its load when no Status PDU comes at all
    Given after 0 ms the path stops carrying Status PDUs
    When the client under test goes through the control phase of an upstream test
    And 500 ms go by
    Then the subject sends no Load PDU after 1 second of silence

  @udpstp.watchdog.status-timeout
  Scenario Outline: The <subject> stops its load when valid Status PDUs stop
    Given after 300 ms every Status PDU has an unassigned pduId
    When the <subject> under test sends the load of a 5 second test
    Then the subject sends no Load PDU after 1 second of silence

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.watchdog.load-timeout
  Scenario Outline: The <subject> stops its Status PDUs when valid Load PDUs stop
    Given after 300 ms every Load PDU has an unassigned pduId
    When the <subject> under test receives the load of a 5 second test
    Then the subject sends no Status PDU after 1 second of silence

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.data.rx-stopped
  Scenario Outline: The <subject> asserts rxStopped while the <data> PDUs stay away, and no longer
    Given the path carries no <data> PDUs from 300 ms to 1100 ms
    And the path carries no <data> PDUs from 2 s to 3500 ms
    When the <subject> under test <part> load for 4400 ms
    Then the subject asserts rxStopped for as long as the silence lasts

    Examples:
      | subject | part     | data   |
      | server  | sends    | Status |
      | server  | receives | Load   |
      | client  | sends    | Status |
      | client  | receives | Load   |
