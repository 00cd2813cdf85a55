@mil47001 @segmentation
Feature: Receiving segments
  MIL-STD-2045-47001B Appendix C. In a list of segments, P sets the poll bit.

  Background:
    Given only the segmentation layer is judged

  @mil47001.transfer.complete-ack @mil47001.transfer.complete-ack-true @mil47001.segment.reply-ports
  @mil47001.segment.type @mil47001.segment.header-length @mil47001.transfer.udp-port
  Scenario Outline: All segments come: <segments>
    When a station sends segments "<segments>" of <last> to the receiver under test
    Then the receiver says that it has all segments
    And the reply goes to the port that the request came from
    And each segmentation PDU has a defined type, the right HLEN and the right UDP port

    Examples:
      | segments      | last |
      | 1             | 1    |
      | 1, 2, 3       | 3    |
      | 1, 2, 3P      | 3    |
      | 3, 1, 2       | 3    |
      | 1, 2, 2, 1, 3 | 3    |

  @mil47001.transfer.poll-answered @mil47001.segment.bit-map-form @mil47001.transfer.bit-map-true
  Scenario Outline: A poll finds segments missing: <segments>
    When a station sends segments "<segments>" of <last> to the receiver under test
    Then each poll is answered with the final bit
    And each bit map is well formed and true

    Examples:
      | segments               | last |
      | 1P                     | 4    |
      | 1, 2, 4P               | 4    |
      | 2, 3, 5P               | 6    |
      | 1, 1, 3, 3P            | 4    |
      | 1, 3, 17P              | 20   |
      | 1, 3, 18P              | 20   |
      | 2, 16, 17, 48, 49, 70P | 80   |

  @mil47001.segment.bit-map-form @mil47001.transfer.bit-map-true @mil47001.transfer.complete-ack
  @mil47001.transfer.complete-ack-true
  Scenario: The gaps are filled one by one
    When a station sends segments "1, 3, 5P" of 5 to the receiver under test
    And the station sends segments "2P"
    And the station sends segments "4"
    Then each bit map is well formed and true
    And the receiver says that it has all segments

  @mil47001.transfer.request-answered @mil47001.segment.bit-map-form @mil47001.transfer.bit-map-true
  Scenario: An Acknowledgment Request finds segments missing
    When a station sends segments "1, 3" of 4 to the receiver under test
    And the station sends an Acknowledgment Request
    Then the Acknowledgment Request is answered
    And each bit map is well formed and true

  @mil47001.transfer.request-answered
  Scenario: The Complete Acknowledgment was lost, and the originator asks
    When a station sends segments "1, 2P" of 2 to the receiver under test
    And the station sends an Acknowledgment Request
    Then the Acknowledgment Request is answered

  @mil47001.transfer.poll-answered @mil47001.segment.bit-map-form @mil47001.transfer.bit-map-true
  Scenario: A transfer without end-to-end acknowledgment polls
    Given the transfer asks for no acknowledgment
    When a station sends segments "1, 3P" of 4 to the receiver under test
    Then each poll is answered with the final bit
    And each bit map is well formed and true

  @mil47001.transfer.acks-on-timeout
  Scenario: The accumulation timer expires
    When a station sends segments "1, 3" of 4 to the receiver under test
    Then a Partial Acknowledgment comes when the accumulation timer expires

  @mil47001.transfer.kept-apart
  Scenario: Two transfers are interleaved
    When a station sends segments "1, 3" of 5 to the receiver under test
    And a station sends segments "2, 4P" of 5 to the receiver under test
    And the station sends segments "5P" of the first transfer
    Then the last acknowledgment of each transfer shows its own segments

  @mil47001.transfer.abort-confirmed @mil47001.transfer.abort-final @mil47001.segment.no-data @mil47001.segment.type
  @mil47001.segment.header-length @mil47001.transfer.udp-port
  Scenario: The originator aborts
    When a station sends segments "1, 2P" of 3 to the receiver under test
    And the station sends an Abort Request
    Then the abort is confirmed with the final bit and no data
    And each segmentation PDU has a defined type, the right HLEN and the right UDP port

  @mil47001.transfer.abort-discards
  Scenario: A segment comes after the abort
    When a station sends segments "1, 2P" of 4 to the receiver under test
    And the station sends an Abort Request
    And the station sends segments "3P"
    Then the segments from before the abort are gone
