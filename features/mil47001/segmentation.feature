@mil47001 @segmentation
Feature: Sending segments
  MIL-STD-2045-47001B Appendix C.

  Background:
    Given only the segmentation layer is judged
    And the message fills 12 segments

  @mil47001.transfer.segmented @mil47001.transfer.completes @mil47001.segment.numbering @mil47001.transfer.in-sequence
  @mil47001.transfer.equal-lengths @mil47001.transfer.segment-size @mil47001.segment.type
  @mil47001.segment.header-length @mil47001.transfer.udp-port
  Scenario: A large message is sent
    When the originator under test sends the message
    Then the message comes in segments
    And the message arrives intact
    And the segments are numbered in order, equally long and within the maximum size
    And each segmentation PDU has a defined type, the right HLEN and the right UDP port

  @mil47001.transfer.completes @mil47001.transfer.only-missing @mil47001.transfer.serial-identifies
  Scenario Outline: Segments are lost: <lost>
    Given the transfer asks for acknowledgments
    And the link loses segments "<lost>" once
    When the originator under test sends the message
    Then the message arrives intact
    And only missing segments are sent again, with the same data

    Examples:
      | lost    |
      | 1       |
      | 2, 4    |
      | 3, 3, 5 |

  @mil47001.transfer.asks-on-timeout @mil47001.transfer.last-sent
  Scenario: No acknowledgment comes
    Given the transfer asks for acknowledgments
    And the link loses every acknowledgment
    When the originator under test sends the message
    Then Acknowledgment Requests follow when the timer expires
    And each request names the last segment that was sent

  @mil47001.transfer.gives-up
  Scenario: No acknowledgment ever comes
    Given the transfer asks for acknowledgments
    And the link loses every acknowledgment
    When the originator under test sends the message
    Then an Abort Request follows the last of them

  @mil47001.transfer.abort-confirmed @mil47001.transfer.abort-final @mil47001.segment.no-data
  @mil47001.segment.reply-ports @mil47001.transfer.stops-on-abort @mil47001.segment.type
  @mil47001.segment.header-length @mil47001.transfer.udp-port
  Scenario: The receiver aborts
    Given the transfer asks for acknowledgments
    And the receiver aborts the transfer at its first segment
    When the originator under test sends the message
    And the originator has had time to react to the abort
    Then the abort is confirmed with the final bit and no data
    And the reply goes to the port that the request came from
    And no segment follows the abort
    And each segmentation PDU has a defined type, the right HLEN and the right UDP port

  @mil47001.transfer.unacknowledged-ends
  Scenario: No acknowledgment is asked for
    Given the transfer asks for no acknowledgment
    And the link loses every acknowledgment
    When the originator under test sends the message
    Then the segments are of type 2, and nothing follows them
