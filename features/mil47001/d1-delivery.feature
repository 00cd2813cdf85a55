@mil47001 @both-layers
Feature: Handing reassembled messages on in revision D1
  MIL-STD-2045-47001D change 1, C.3.5.1.2. Only a response shows that the segments were put together rightly. So the
  header is spread over several of them, or the body has a checksum.

  Background:
    Given the stations follow revision D1
    And only the segmentation layer is judged
    And the message asks for a machine acknowledgment

  @mil47001.d1.transfer.reassembled
  Scenario Outline: D1: a header comes in several segments of type <type>: <list>
    Given the segments have type <type>
    And the segment size is 8 octets
    When the receiver under test gets "<list>" of a transfer of 8 segments
    Then the message gets a machine receipt, as one without segments does

    Examples:
      | type | list                 |
      | 0    | 1P, 4, 3, 3, 2, 5-8P |
      | 2    | 1, 8, 2-7            |

  @mil47001.d1.transfer.reassembled
  Scenario: D1: the last segment comes, and another is missing
    When the receiver under test gets "1P, 3P" of a transfer of 3 segments
    Then the message gets no response yet

  @mil47001.d1.transfer.reassembled
  Scenario: D1: a compressed body comes out of order
    Given the message is compressed with LZ-77
    When the receiver under test gets "1P, 12P, 3, 2, 2, 4-11" of a transfer of 12 segments
    Then the message gets a machine receipt, as one without segments does
