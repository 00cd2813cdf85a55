@mil47001 @radio
Feature: Stations on radio links
  The links are slow, lose and duplicate packets, and reorder them by their jitter.

  @segmentation @mil47001.transfer.complete-ack @mil47001.transfer.complete-ack-true
  Scenario Outline: Segments are received over <rate> with <loss> loss
    Given only the segmentation layer is judged
    And a radio link of <rate> with <delay> delay and <jitter> of jitter
    And the link loses <loss> of the packets
    And the link duplicates <copies> of the packets
    And the transfer asks for acknowledgments
    And the message fills <segments> segments
    When a station sends the message to the receiver under test
    Then the receiver says that it has all segments

    Examples:
      | rate       | delay  | jitter | loss | copies | segments |
      | 9600 bit/s | 200 ms | 100 ms | 20%  | 0%     | 6        |
      | 64 kbit/s  | 150 ms | 150 ms | 10%  | 10%    | 20       |

  @segmentation @mil47001.transfer.completes
  Scenario Outline: Segments are sent over <rate> with <loss> loss
    Given only the segmentation layer is judged
    And a radio link of <rate> with <delay> delay and <jitter> of jitter
    And the link loses <loss> of the packets
    And the link duplicates <copies> of the packets
    And the transfer asks for acknowledgments
    And the message fills <segments> segments
    When the originator under test sends the message
    Then the message arrives intact

    Examples:
      | rate       | delay  | jitter | loss | copies | segments |
      | 9600 bit/s | 200 ms | 100 ms | 20%  | 0%     | 6        |
      | 64 kbit/s  | 150 ms | 150 ms | 10%  | 10%    | 20       |

  @mil47001.response.machine
  Scenario: A message is acknowledged over 1200 bit/s with 20% loss
    Given a radio link of 1200 bit/s with 500 ms delay and 200 ms of jitter
    And the link loses 20% of the packets
    And the message asks for a machine acknowledgment
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt or a CANTPRO

  @segmentation @mil47001.transfer.completes @mil47001.transfer.only-missing @mil47001.transfer.serial-identifies
  Scenario: The largest message is sent over 9600 bit/s with 20% loss
    Given time is simulated
    And a radio link of 9600 bit/s with 200 ms delay and 50 ms of jitter
    And the link loses 20% of the packets
    And the message has 1048575 octets
    When the originator under test sends the message
    Then the message arrives intact
    And only missing segments are sent again, with the same data

  @segmentation @mil47001.segment.bit-map-form @mil47001.transfer.bit-map-true @mil47001.transfer.complete-ack
  @mil47001.transfer.complete-ack-true
  Scenario: The largest message is received over 9600 bit/s with 20% loss
    Given time is simulated
    And a radio link of 9600 bit/s with 200 ms delay and 50 ms of jitter
    And the link loses 20% of the packets
    And the message has 1048575 octets
    When a station sends the message to the receiver under test
    Then each bit map is well formed and true
    And the receiver says that it has all segments
