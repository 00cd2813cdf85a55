@mil47001 @segmentation
Feature: Sending segments in revision D1
  MIL-STD-2045-47001D change 1, Appendix C. A scenario holds for S/R Enhanced too, unless it names S/R Basic.

  Background:
    Given the stations follow revision D1
    And only the segmentation layer is judged

  @mil47001.d1.transfer.completes @mil47001.d1.transfer.segmented @mil47001.d1.transfer.last-unpadded
  @mil47001.d1.transfer.in-sequence @mil47001.d1.segment.numbering @mil47001.d1.transfer.equal-lengths
  @mil47001.d1.transfer.segment-size @mil47001.d1.transfer.waits-for-first @mil47001.d1.transfer.first-polls
  @mil47001.d1.transfer.credit-limit @mil47001.d1.transfer.last-polls @mil47001.d1.transfer.type-by-precedence
  @mil47001.d1.transfer.same-type @mil47001.d1.segment.type @mil47001.d1.segment.header-length
  @mil47001.d1.segment.destination-port @mil47001.d1.transfer.udp-port
  Scenario: D1: a large message is sent
    Given the message fills 20 segments
    When the originator under test transfers the message
    Then the message has come in segments
    And each PDU has a defined type, the right HLEN and the right ports
    And the segments come in order from 1, equally long and within the MSS
    And the first segment polls, and the others wait for its answer
    And the credit limit is kept, and the last segment polls
    And all segments have the type that the precedence calls for
    And all of the message has arrived
    And the last segment ends where the message ends

  @mil47001.d1.transfer.type-by-precedence @mil47001.d1.transfer.same-type @mil47001.d1.transfer.credit-limit
  @mil47001.d1.transfer.last-polls @mil47001.d1.transfer.completes
  Scenario: D1: a message of higher precedence is sent
    Given the message has the precedence priority
    And the message fills 8 segments
    When the originator under test transfers the message
    Then all segments have the type that the precedence calls for
    And the credit limit is kept, and the last segment polls
    And all of the message has arrived

  @mil47001.d1.transfer.segmented @mil47001.d1.transfer.completes @mil47001.d1.transfer.last-unpadded
  @mil47001.d1.transfer.in-sequence @mil47001.d1.segment.numbering @mil47001.d1.transfer.equal-lengths
  @mil47001.d1.transfer.segment-size
  Scenario Outline: D1: the PDU ends <more> octets after the end of segment <count>
    Given the application PDU fills <count> segments and <more> more octets
    When the originator under test transfers the message
    Then the message has come in segments
    And the segments come in order from 1, equally long and within the MSS
    And all of the message has arrived
    And the last segment ends where the message ends

    Examples:
      | count | more |
      | 1     | 1    |
      | 6     | 0    |

  @mil47001.d1.transfer.polls-at-limit
  Scenario: D1: a window is full
    Given the credit limit is known
    And the message fills 19 segments
    When the originator under test transfers the message
    Then the segment that reaches the credit limit polls

  @mil47001.d1.transfer.completes @mil47001.d1.transfer.only-missing @mil47001.d1.transfer.serial-identifies
  @mil47001.d1.transfer.retry-limit
  Scenario Outline: D1: segments are lost: <lost>
    Given the message fills 12 segments
    And the destination misses segments "<lost>"
    When the originator under test transfers the message
    Then all of the message has arrived
    And only what is reported missing is sent again, unchanged and within the retry limit

    Examples:
      | lost       |
      | 2, 4       |
      | 3, 3, 5, 8 |
      | 1          |
      | 6, 12      |

  @mil47001.d1.transfer.only-missing @mil47001.d1.transfer.serial-identifies @mil47001.d1.transfer.retry-limit
  @mil47001.d1.transfer.completes
  Scenario: D1: a bit mask grows past its first 16 bits
    Given the credit limit is as large as it can be set
    And the message fills 60 segments
    And the destination misses segment 2 as often as it may be sent again
    And the destination misses segments "20"
    When the originator under test transfers the message
    Then all of the message has arrived
    And a bit mask has had more than 16 bits
    And only what is reported missing is sent again, unchanged and within the retry limit

  @mil47001.d1.transfer.lowest-first @mil47001.d1.transfer.window-polls @mil47001.d1.transfer.completes
  Scenario Outline: D1: a window has segments that are sent again: <lost> of <last>
    Given the station follows S/R Basic
    And the message fills <last> segments
    And the destination misses segments "<lost>"
    When the originator under test transfers the message
    Then missing segments go before higher ones, and each window ends with a poll
    And all of the message has arrived

    Examples:
      | lost | last |
      | 2, 4 | 20   |
      | 2, 3 | 4    |

  @mil47001.d1.transfer.aborts-at-retry-limit @mil47001.d1.transfer.completes @mil47001.d1.transfer.only-missing
  @mil47001.d1.transfer.serial-identifies @mil47001.d1.transfer.retry-limit
  Scenario: D1: a segment never arrives
    Given the message fills 30 segments
    And the destination misses segment 2 each time
    When the originator under test transfers the message
    Then the originator has aborted when the retries of that segment were used up
    And only what is reported missing is sent again, unchanged and within the retry limit

  @mil47001.d1.transfer.ends-on-complete
  Scenario: D1: the transfer is over
    Given the message fills 3 segments
    When the originator under test transfers the message
    And a late Partial Acknowledgment comes, and the timer has time to expire
    Then no segment and no request follows the end

  @mil47001.d1.transfer.stops-on-abort
  Scenario: D1: the destination aborts
    Given the message fills 20 segments
    And the destination aborts in place of answer 2, with the poll bit 0
    When the originator under test transfers the message
    And a late Partial Acknowledgment comes, and the timer has time to expire
    Then no segment and no request follows the abort

  @mil47001.d1.transfer.abort-confirmed @mil47001.d1.transfer.abort-final @mil47001.d1.segment.no-data
  @mil47001.d1.transfer.stops-on-abort @mil47001.d1.segment.type @mil47001.d1.segment.header-length
  @mil47001.d1.segment.destination-port @mil47001.d1.transfer.udp-port
  Scenario: D1: the destination aborts, and asks for a confirmation
    Given the message fills 20 segments
    And the destination aborts in place of answer 1, with the poll bit 1
    When the originator under test transfers the message
    And a late Partial Acknowledgment comes, and the timer has time to expire
    Then the Abort Request gets an Abort Confirm with the final bit and no data
    And no segment and no request follows the abort
    And each PDU has a defined type, the right HLEN and the right ports

  @mil47001.d1.transfer.stray-ignored @mil47001.d1.transfer.stray-aborted
  Scenario Outline: D1: a Partial Acknowledgment comes <whence>
    Given the message fills 3 segments
    And a Partial Acknowledgment <whence> comes before the first answer
    When the originator under test transfers the message
    And the answers to those PDUs have had time to come
    Then the transfer has gone on as if they had not come
    And each has got an Abort Request with its serial number

    Examples:
      | whence                     |
      | with another serial number |
      | from another address       |

  @mil47001.d1.transfer.stray-ignored
  Scenario Outline: D1: a Complete Acknowledgment comes <whence>
    Given the message fills 3 segments
    And a Complete Acknowledgment <whence> comes before the first answer
    When the originator under test transfers the message
    Then the transfer has gone on as if they had not come

    Examples:
      | whence                     |
      | with another serial number |
      | from another address       |

  @mil47001.d1.transfer.stray-ignored @mil47001.d1.transfer.abort-confirmed @mil47001.d1.transfer.abort-final
  @mil47001.d1.segment.no-data
  Scenario: D1: Abort Requests of other transfers come
    Given the message fills 3 segments
    And an Abort Request with another serial number comes before the first answer
    When the originator under test transfers the message
    And the answers to those PDUs have had time to come
    Then the transfer has gone on as if they had not come
    And the Abort Request gets an Abort Confirm with the final bit and no data

  @mil47001.d1.transfer.serial-fresh
  Scenario: D1: a second application PDU is sent
    Given the station follows S/R Basic
    And the message asks for a machine acknowledgment
    And the message fills 3 segments
    When the originator under test transfers the message
    And the message is sent again for want of its machine acknowledgment
    Then the second transfer has a serial number of its own

  @mil47001.d1.transfer.multicast-unasking @mil47001.d1.transfer.multicast-once @mil47001.d1.transfer.completes
  Scenario Outline: D1: a message of higher precedence goes to <group>
    Given the station follows S/R Basic
    And the originator is told to send to the group <group>
    And the message has the precedence priority
    And the message fills 20 segments
    When the originator under test transfers the message
    And the timer for an answer has time to expire
    Then each segment goes to the group once, as type 2 and without the poll bit
    And all of the message has arrived

    Examples:
      | group           |
      | 233.252.0.1     |
      | 255.255.255.255 |

  @mil47001.d1.transfer.completes @mil47001.d1.transfer.only-missing @mil47001.d1.transfer.serial-identifies
  @mil47001.d1.transfer.retry-limit
  Scenario: D1: a long message is sent over 9600 bit/s with 10% loss
    Given time is simulated
    And a radio link of 9600 bit/s with 200 ms delay and 50 ms of jitter
    And the link loses 10% of the packets
    And the link duplicates 5% of the packets
    And the message fills 300 segments
    When the originator under test transfers the message
    Then all of the message has arrived
    And only what is reported missing is sent again, unchanged and within the retry limit
