@udpstp
Feature: Status PDUs
  RFC 9946 §8.2. The receiver reports what arrived. The path is faster than the load here, so that it does only what
  each scenario says.

  Background:
    Given the peer sends at most 5 Mbit/s

  @udpstp.status.interval @udpstp.status.size @udpstp.status.sequence-numbers @udpstp.data.flags
  @udpstp.data.send-time @udpstp.status.trial-time @udpstp.status.datagram-count @udpstp.status.byte-count
  @udpstp.status.sub-interval-numbers @udpstp.status.sub-interval-time @udpstp.status.sub-interval-counts
  @udpstp.status.accumulated-time @udpstp.status.mode-field
  Scenario Outline: The <subject> reports on every trial interval and sub-interval
    When the <subject> under test receives load for 2500 ms
    Then the Status PDUs are well formed and numbered from 1
    And the Status PDUs name the authentication mode
    And a Status PDU ends each trial interval
    And the reported datagrams and bytes are those that the path delivered
    And each sub-interval is reported and agrees with its trial intervals

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.status.not-before-load
  Scenario Outline: The <subject> sends no Status PDU while the first Load PDU is on its way
    Given the path loses the Load PDUs of the first 200 ms
    When the <subject> under test receives load for 500 ms
    Then no Status PDU comes before the first Load PDU

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.status.loss-count @udpstp.status.datagram-count @udpstp.status.byte-count
  Scenario Outline: The <subject> counts what the path loses in bursts
    Given the path loses 10% of the Load PDUs in bursts of 8
    When the <subject> under test receives load for 1 s
    Then the reported loss is what the path lost
    And the reported datagrams and bytes are those that the path delivered

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.status.reorder-count
  Scenario Outline: The <subject> counts four out of order in the example of §8.2
    Given the path delivers some Load PDUs in the order "93, 94, 95, 100, 96, 97, 101, 98, 99, 102, 103"
    When the <subject> under test receives load for 500 ms
    Then the Status PDUs report 4 out of order in all

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.load.discard-invalid
  Scenario Outline: The <subject> does not count a Load PDU with <flaw>
    Given one Load PDU in 25 has <flaw>
    When the <subject> under test receives load for 1 s
    Then the subject does not count the invalid datagrams

    Examples:
      | subject | flaw                |
      | server  | one octet too few   |
      | server  | an unassigned pduId |
      | client  | one octet too few   |
      | client  | an unassigned pduId |

  @udpstp.status.clock-delta @udpstp.status.delay-variation @udpstp.status.delay-consistent @udpstp.status.rtt-minimum
  @udpstp.status.rtt-sample @udpstp.status.minimum-updated
  Scenario Outline: The <subject> measures delay against a clock that is <offset> s ahead and drifts
    Given a path of 10 Mbit/s with 20 ms delay and a 40 ms queue
    And the clock of the peer is <offset> s ahead
    And the clock of the peer gains 200 ppm
    And after 800 ms the delay of the Load PDUs becomes 40 ms
    When the <subject> under test receives load for 1600 ms
    Then the reported one-way delays are those of the path
    And the reported round-trip times are those of the path

    Examples:
      | subject | offset |
      | server  | 3      |
      | server  | -3     |
      | client  | 3      |
      | client  | -3     |

  @udpstp.status.rate-zeroed
  Scenario: The client leaves srStruct zero in a downstream test
    Given the load is light
    When the client under test receives load for 300 ms
    Then srStruct is zero in every Status PDU
