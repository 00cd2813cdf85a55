@udpstp
Feature: Load PDUs
  RFC 9946 §8.1. The sender numbers and dates its load, and tells the receiver what it has heard from it.

  @udpstp.load.sequence-numbers @udpstp.load.header-size @udpstp.load.payload-length @udpstp.data.flags
  @udpstp.data.send-time @udpstp.load.echo-status-time @udpstp.load.response-delay @udpstp.load.no-number-skipped
  Scenario Outline: The <subject> sends well-formed Load PDUs
    Given the test has highSpeedDelta 1
    And the clock of the peer counts nanoseconds
    When the <subject> under test sends load for 1 s
    Then no sequence number of the Load PDUs is left out
    And the Load PDUs are well formed and numbered from 1
    And the Load PDUs repeat the time of the last Status PDU and the delay since

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.load.packet-size-limit
  Scenario Outline: The <subject> keeps its packets within 1250 octets over <version>
    Given the path carries <version>
    When the <subject> under test sends load for 500 ms
    Then no packet exceeds the size limit

    Examples:
      | subject | version |
      | server  | IPv4    |
      | server  | IPv6    |
      | client  | IPv4    |
      | client  | IPv6    |

  @udpstp.load.packet-size-limit
  Scenario: With the traditional MTU the server keeps within 1500 octets
    Given the server under test is set to the traditional MTU
    When the server under test sends load for 500 ms
    Then no packet exceeds the size limit

  @udpstp.load.follows-sending-rate @udpstp.load.follows-sizes
  Scenario: The client follows a search
    Given a path of 12 Mbit/s with 5 ms delay and a 40 ms queue
    When the client under test sends load for 2 s
    Then the client sends the rates and sizes of srStruct

  @udpstp.load.follows-sending-rate @udpstp.load.sends-add-on @udpstp.load.follows-sizes
  Scenario: The client runs both transmitters, each as it is told
    When the client under test is told these sending rates, one after the other:
      | txInterval1 | udpPayload1 | burstSize1 | txInterval2 | udpPayload2 | burstSize2 | udpAddon2 |
      | 10000       | 200         | 2          | 7000        | 300         | 3          | 100       |
      | 5000        | 1202        | 1          |             |             |            |           |
      |             |             |            | 10000       |             |            | 32        |
      |             |             |            | 4000        | 400         | 2          |           |
      | 8000        | 500         | 3          | 5000        | 600         | 1          | 133       |
      | 10000       | 700         | 0          | 10000       | 800         | 0          | 150       |
      |             |             |            | 1000        | 900         | 1          | 120       |
      | 30000       | 260         | 70         | 25000       | 160         | 66         | 90        |
      | 2000        | 220         | 1          |             |             |            |           |
    Then the client sends the bursts of each, at their intervals
    And the client sends the rates and sizes of srStruct

  @udpstp.load.follows-sending-rate @udpstp.load.sends-add-on
  Scenario Outline: The client begins with transmitter <first> alone, and heeds a Status PDU that follows a lost one
    Given the path loses the Status PDUs numbered "8, 10, 12"
    When the client under test is told these sending rates, one after the other:
      | txInterval<first> | udpPayload<first> | burstSize<first> | txInterval<second> | udpPayload<second> | burstSize<second> | udpAddon2 |
      | 6000              | 200               | 2                |                    |                    |                   |           |
      | 6000              | 200               | 2                | 9000               | 300                | 3                 | 100       |
    Then the client sends the bursts of each, at their intervals

    Examples:
      | first | second |
      | 1     | 2      |
      | 2     | 1      |

  @udpstp.load.random-payload @udpstp.load.payload-content
  Scenario: The server sends a random payload if it grants one
    Given the server under test is set to a random payload
    And the client tries for modifierBitmap 2
    And the client asks for highSpeedDelta 1
    When the server under test sends load for 300 ms
    Then the content of the Load PDUs is as the response says

  @udpstp.load.random-payload @udpstp.load.payload-content
  Scenario: The server sends no random payload unless it grants one
    Given the client tries for modifierBitmap 2
    And the client asks for highSpeedDelta 1
    When the server under test sends load for 300 ms
    Then the content of the Load PDUs is as the response says

  @udpstp.load.random-payload @udpstp.load.payload-content
  Scenario Outline: The client keeps to modifierBitmap <bits> of the response, having asked for a random payload
    Given the client under test is set to a random payload
    And the server coerces modifierBitmap to <bits>
    And the load is light
    When the client under test sends load for 300 ms
    Then the content of the Load PDUs is as the response says

    Examples:
      | bits |
      | 2    |
      | 0    |

  @udpstp.load.dscp
  Scenario Outline: The <subject> marks its load with the DSCP of the response
    Given the IP and UDP headers can be seen and set
    And the test has dscpEcn 184
    When the <subject> under test sends load for 300 ms
    Then the Load PDUs carry that DSCP

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.load.status-loss-number @udpstp.load.status-loss-count
  Scenario Outline: The <subject> counts the Status PDUs that the path loses
    Given the peer sends at most 5 Mbit/s
    And the test has highSpeedDelta 1
    And the path loses the Status PDUs numbered "4, 8..9, 13"
    When the <subject> under test sends load for 1 s
    Then spduSeqErr gives the number of lost Status PDUs
    And spduSeqErr counts only lost Status PDUs

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.status.ignore-invalid
  Scenario Outline: The <subject> ignores a Status PDU with <flaw>
    Given the test has highSpeedDelta 1
    And one Status PDU in 3 has <flaw>
    When the <subject> under test sends load for 500 ms
    Then the subject repeats the time of no Status PDU that it had to ignore

    Examples:
      | subject | flaw                |
      | server  | one octet too few   |
      | server  | one octet too many  |
      | server  | an unassigned pduId |
      | client  | one octet too few   |
      | client  | one octet too many  |
      | client  | an unassigned pduId |

  @udpstp.load.status-loss-count
  Scenario Outline: The <subject> does not count a <which> Status PDU as lost
    Given the path delivers some Status PDUs in the order "<order>"
    And the peer sends at most 5 Mbit/s
    When the <subject> under test sends load for 600 ms
    Then spduSeqErr counts only lost Status PDUs

    Examples:
      | subject | which      | order |
      | server  | reordered  | 6, 5  |
      | server  | duplicated | 5, 5  |
      | client  | reordered  | 6, 5  |
      | client  | duplicated | 5, 5  |
