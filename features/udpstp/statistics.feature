@udpstp
Feature: The statistics of a receiver
  RFC 9946 §8.2. Each row of a table is the train of Load PDUs for one trial interval. Its numbers count on from the
  highest before it, and its delays are in milliseconds. Each disturbance is followed by calm, in which it must be gone.

  @udpstp.status.sub-interval-counts @udpstp.status.sub-interval-delays @udpstp.status.late-is-not-lost
  @udpstp.status.loss-count @udpstp.status.reorder-count @udpstp.status.duplicate-count @udpstp.status.datagram-count
  @udpstp.status.byte-count
  Scenario Outline: The <subject> counts each kind of sequence error, and starts afresh
    Given the test has subIntPeriod 300
    When the <subject> under test receives these trains of Load PDUs, one in each trial interval:
      | times | numbers                        | size |
      | 1     | 3..6                           |      |
      | 1     | 1..4                           |      |
      | 1     | 1, 3..5                        |      |
      | 1     | 1, 2, 9..12                    |      |
      | 1     | 1, 3, 2, 4                     |      |
      | 1     | 1..3, 8, 4, 5, 9, 6, 7, 10, 11 |      |
      | 1     | 1, 2, 2, 3                     |      |
      | 1     | 1..16, 2, 17                   |      |
      | 1     | 1, 3, 2, 2, 3, 3, 4            |      |
      | 1     | 1, 9, 4, 4, 10                 |      |
      | 1     | 1, 70000, 70001                |      |
      | 1     | 1..40, 39, 40, 41              |      |
      | 1     | 1..3                           | 32   |
      | 1     | 1..3                           | 33   |
      | 1     | 1..60                          | 1202 |
      | 1     | none                           |      |
      | 13    | 1..4                           |      |
    Then what came late within its trial interval is not reported as lost
    And each sub-interval sums up its trial intervals, field by field
    And the reported loss is what the path lost
    And the reported reordering is what the path did
    And the reported duplicates are those that the path made
    And the reported datagrams and bytes are those that the path delivered

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.status.loss-count @udpstp.status.reorder-count @udpstp.status.duplicate-count
  Scenario Outline: The <subject> knows a late or repeated Load PDU from the trial interval before
    Given the test has subIntPeriod 100
    When the <subject> under test receives these trains of Load PDUs, one in each trial interval:
      | times | numbers   |
      | 2     | 1..4      |
      | 1     | 1, 4      |
      | 1     | -2, 1, 2  |
      | 1     | -3, 0, 1  |
      | 1     | 1, 3      |
      | 1     | 1, 2      |
      | 1     | -3, 1     |
      | 1     | 1..70, 75 |
      | 1     | 1..40, -1 |
      | 6     | 1..4      |
    Then the reported loss is what the path lost
    And the reported reordering is what the path did
    And the reported duplicates are those that the path made

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.status.sub-interval-delays @udpstp.status.sub-interval-counts @udpstp.status.sub-interval-time
  @udpstp.status.clock-delta @udpstp.status.delay-variation @udpstp.status.delay-consistent @udpstp.status.rtt-minimum
  @udpstp.status.rtt-sample @udpstp.status.minimum-updated @udpstp.status.minimum-flag-cleared
  @udpstp.status.no-delay-value
  Scenario Outline: The <subject> reports each delay and round trip, and starts afresh
    Given the test has subIntPeriod 300
    When the <subject> under test receives these trains of Load PDUs, one in each trial interval:
      | times | one-way delay        | round trip |
      | 1     | 300, 600, 700, 800   | 200        |
      | 1     | 300                  | 200        |
      | 1     | 600, 900, 1200, 800  | 200        |
      | 10    | 500                  | 200        |
      | 1     | 900, 1500, 600, 1200 | 400        |
      | 12    | 600, 800             | 400        |
      | 1     | 600                  | none       |
      | 1     | 700, 100, 400, 1000  | 200        |
      | 2     | 400                  | 400        |
      | 1     | 400                  | 0          |
      | 2     | 400                  | 200        |
      | 13    | 100                  | 0          |
    Then each sub-interval sums up its trial intervals, field by field
    And each sub-interval ends with the trial interval that is nearest to its end
    And the reported one-way delays are those of the path
    And the reported round-trip times are those of the path
    And delayMinUpd is clear while the minima stay
    And a trial interval without a new round trip reports STATUS_NODEL

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.status.interval @udpstp.status.trial-time @udpstp.status.sub-interval-numbers @udpstp.status.sub-interval-time
  @udpstp.status.sub-interval-counts @udpstp.status.accumulated-time
  Scenario Outline: The <subject> keeps to trialInt <trial> and subIntPeriod <period>
    Given the load is light
    And the test has trialInt <trial>
    And the test has subIntPeriod <period>
    When the <subject> under test receives load for <time>
    Then the Status PDUs come every <trial> ms
    And a Status PDU ends each trial interval
    And each sub-interval is reported and agrees with its trial intervals

    Examples:
      | subject | trial | period | time    |
      | server  | 20    | 107    | 1600 ms |
      | server  | 250   | 1500   | 3600 ms |
      | client  | 20    | 107    | 1600 ms |
      | client  | 250   | 1500   | 3600 ms |
