@udpstp
Feature: Load PDUs
  RFC 9946 §8.1. The sender numbers and dates its load, and tells the receiver what it has heard from it.

  @udpstp.load.sequence-numbers @udpstp.load.header-size @udpstp.load.payload-length @udpstp.data.flags
  @udpstp.data.send-time @udpstp.load.echo-status-time @udpstp.load.response-delay
  Scenario Outline: The <subject> sends well-formed Load PDUs
    When the <subject> under test sends load for 2 s
    Then the Load PDUs are well formed and numbered from 1
    And the Load PDUs repeat the time of the last Status PDU and the delay since

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.load.packet-size-limit
  Scenario Outline: The <subject> keeps its packets within 1250 octets over <version>
    Given the path carries <version>
    When the <subject> under test sends load for 1 s
    Then no packet exceeds the size limit

    Examples:
      | subject | version |
      | server  | IPv4    |
      | server  | IPv6    |
      | client  | IPv4    |
      | client  | IPv6    |

  @udpstp.load.packet-size-limit
  Scenario Outline: With the traditional MTU the server keeps within 1500 octets when it <part> load
    Given the server under test is set to the traditional MTU
    When the server under test <part> load for 1 s
    Then no packet exceeds the size limit

    Examples:
      | part     |
      | sends    |
      | receives |

  @udpstp.load.packet-size-limit @udpstp.status.carries-sending-rate
  Scenario: The server asks for jumbo packets only above 1 Gbit/s
    Given the client asks for highSpeedDelta 100
    And the peer sends at most 5 Mbit/s
    When the server under test receives load for 1 s
    Then no packet exceeds the size limit
    And every Status PDU gives the client a rate

  @udpstp.load.follows-sending-rate @udpstp.load.follows-sizes
  Scenario: The client sends what the server tells it to
    Given a path of 20 Mbit/s with 5 ms delay and a 40 ms queue
    When the client under test sends load for 3 s
    Then the client sends the rates and sizes of srStruct

  @udpstp.load.status-loss-count
  Scenario Outline: The <subject> counts the Status PDUs that the path loses
    Given the path stops carrying Status PDUs for 120 ms in every second
    When the <subject> under test sends load for 2 s
    Then spduSeqErr counts only lost Status PDUs

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.load.status-loss-count
  Scenario Outline: The <subject> does not count a <which> Status PDU as lost
    Given the path delivers some Status PDUs in the order "<order>"
    When the <subject> under test sends load for 1 s
    Then spduSeqErr counts only lost Status PDUs

    Examples:
      | subject | which      | order |
      | server  | reordered  | 6, 5  |
      | server  | duplicated | 5, 5  |
      | client  | reordered  | 6, 5  |
      | client  | duplicated | 5, 5  |
