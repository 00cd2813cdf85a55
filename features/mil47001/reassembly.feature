@mil47001 @segmentation
Feature: Receiving segments
  MIL-STD-2045-47001B Appendix C. In a list of segments, P sets the poll bit, and so does every 33rd segment in a row.

  Background:
    Given only the segmentation layer is judged

  @mil47001.transfer.complete-ack @mil47001.transfer.complete-ack-true @mil47001.segment.reply-ports
  @mil47001.segment.type @mil47001.segment.header-length @mil47001.transfer.udp-port @mil47001.segment.reply-serial
  Scenario Outline: All segments come: <segments>
    When a station sends segments "<segments>" of <last> to the receiver under test
    Then the receiver says that it has all segments
    And the reply goes to the port that the request came from
    And the reply has the serial number of the transfer
    And each segmentation PDU has a defined type, the right HLEN and the right UDP port

    Examples:
      | segments      | last |
      | 1             | 1    |
      | 1, 2, 3       | 3    |
      | 1, 2, 3P      | 3    |
      | 3, 1, 2       | 3    |
      | 1, 2, 2, 1, 3 | 3    |
      | 1P            | 1    |
      | 3, 2, 1P      | 3    |
      | 1-300         | 300  |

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
      | 1, 3, 49P              | 50   |
      | 1, 3, 50P              | 50   |
      | 4P                     | 4    |
      | 1, 2, 2P               | 3    |
      | 4, 1P, 1P              | 5    |
      | 2, 255, 256, 257, 600P | 700  |
      | 1-256, 258P            | 260  |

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

  @mil47001.transfer.request-answered @mil47001.segment.bit-map-form @mil47001.transfer.bit-map-true
  @mil47001.transfer.complete-ack @mil47001.transfer.complete-ack-true
  Scenario: The last segments were lost, and the originator asks twice
    When a station sends segments "1, 2" of 4 to the receiver under test
    And the station sends an Acknowledgment Request that names segment 4
    And the station sends an Acknowledgment Request without the poll bit
    And the station sends segments "3, 4"
    Then the Acknowledgment Request is answered
    And each bit map is well formed and true
    And the receiver says that it has all segments

  @mil47001.transfer.request-answered @mil47001.segment.bit-map-form @mil47001.transfer.bit-map-true
  Scenario: All that has been sent is in, and the originator asks before it sends more
    When a station sends segments "1, 2" of 4 to the receiver under test
    And the station sends an Acknowledgment Request
    Then the Acknowledgment Request is answered
    And each bit map is well formed and true

  @mil47001.transfer.request-answered
  Scenario: All segments were lost, and the originator asks
    When all 3 segments of a transfer to the receiver under test are lost
    And the station sends an Acknowledgment Request that names segment 3
    Then the receiver answers, or aborts the transfer
    And the Acknowledgment Request is answered

  @mil47001.transfer.request-answered
  Scenario: The originator asks again and again
    When a station sends segments "1, 3" of 4 to the receiver under test
    Then three Acknowledgment Requests in a row are answered without waiting for the accumulation timer

  @mil47001.transfer.request-answered @mil47001.transfer.bit-map-true
  Scenario: The Complete Acknowledgment was lost, and the originator asks
    When a station sends segments "1" of 2 to the receiver under test
    And the station sends an Acknowledgment Request
    And the station sends segments "2P"
    And the station sends an Acknowledgment Request
    Then the answer still shows all segments
    And the Acknowledgment Request is answered

  @mil47001.transfer.poll-answered
  Scenario: A segment polls again after the Complete Acknowledgment
    When a station sends segments "1, 2P" of 2 to the receiver under test
    And the station sends segments "2P"
    Then each poll is answered with the final bit

  @mil47001.segment.reply-ports @mil47001.transfer.abort-confirmed @mil47001.transfer.poll-answered
  Scenario: The transfer comes from another Source Port
    Given the transfer has the Source Port 50000
    When a station sends segments "1P, 2" of 2 to the receiver under test
    And a station sends segments "1" of 2 to the receiver under test
    And the station sends an Acknowledgment Request
    And the station sends an Abort Request
    Then each poll is answered with the final bit
    And the abort is confirmed
    And the reply goes to the port that the request came from

  @mil47001.transfer.complete-ack @mil47001.transfer.complete-ack-true @mil47001.segment.reply-ports
  Scenario: The transfer comes from another UDP port
    When a station sends segments "1P, 2" of 2 to the receiver under test, from the UDP port of its application
    Then the receiver says that it has all segments
    And the reply goes to the port that the request came from

  @mil47001.transfer.poll-answered @mil47001.segment.reply-serial @mil47001.segment.bit-map-form
  @mil47001.transfer.bit-map-true
  Scenario Outline: The serial number is <serial>
    Given the transfer has the serial number <serial>
    When a station sends segments "1, 3P" of 4 to the receiver under test
    Then each poll is answered with the final bit
    And the reply has the serial number of the transfer
    And each bit map is well formed and true

    Examples:
      | serial |
      | 0      |
      | 65535  |

  @mil47001.transfer.complete-ack-true
  Scenario: Segments have numbers that the transfer does not
    When a station sends segments "1, 2" of 3 to the receiver under test
    And the station sends segments with the numbers 0 and 4
    Then the receiver does not say that it has all segments

  @mil47001.transfer.poll-answered @mil47001.segment.bit-map-form @mil47001.transfer.bit-map-true
  Scenario: PDUs come that are no segments
    When a station sends segments "1" of 4 to the receiver under test
    And the station sends segment 2 with the undefined type 7, and cut short inside its header
    And the station sends segments "3P" all the same
    Then the receiver answers, or aborts the transfer
    And each poll is answered with the final bit
    And each bit map is well formed and true

  @mil47001.transfer.poll-answered @mil47001.segment.bit-map-form @mil47001.transfer.bit-map-true
  Scenario: A transfer without end-to-end acknowledgment polls
    Given the transfer asks for no acknowledgment
    When a station sends segments "1, 3P" of 4 to the receiver under test
    Then each poll is answered with the final bit
    And each bit map is well formed and true

  @mil47001.transfer.poll-answered
  Scenario: A transfer without end-to-end acknowledgment polls with its last segment
    Given the transfer asks for no acknowledgment
    When a station sends segments "1, 2P" of 2 to the receiver under test
    Then each poll is answered with the final bit

  @mil47001.transfer.acks-on-timeout @mil47001.segment.bit-map-form @mil47001.transfer.bit-map-true
  @mil47001.segment.reply-ports
  Scenario Outline: The accumulation timer expires after segments <segments>
    Given the transfer has the Source Port 50000
    When a station sends segments "<segments>" of 4 to the receiver under test
    Then a Partial Acknowledgment comes when the accumulation timer expires
    And each bit map is well formed and true
    And the reply goes to the port that the request came from

    Examples:
      | segments |
      | 1        |
      | 2, 4     |

  @mil47001.transfer.acks-on-timeout @mil47001.transfer.complete-ack @mil47001.transfer.complete-ack-true
  Scenario: The accumulation timer expires twice, and then the transfer is completed
    When a station sends segments "1, 3" of 4 to the receiver under test
    Then a Partial Acknowledgment comes when the accumulation timer expires
    When the station sends segments "2"
    Then another comes when the timer expires again
    When the station sends segments "4"
    Then the receiver says that it has all segments

  @mil47001.transfer.acks-on-timeout
  Scenario: Each transfer has an accumulation timer of its own
    When a station sends segments "1" of 3 to the receiver under test
    And a station sends segments "2" of 3 to the receiver under test
    And a station sends segments "1, 2" of 2 to the receiver under test
    Then a Partial Acknowledgment comes when the accumulation timer expires

  @mil47001.transfer.timer-stopped
  Scenario: The last segment stops the accumulation timer
    When a station sends segments "1, 2, 3" of 3 to the receiver under test
    Then no acknowledgment comes when the accumulation timer would have expired

  @mil47001.transfer.timer-stopped
  Scenario: An abort stops the accumulation timer
    When a station sends segments "1, 2" of 3 to the receiver under test
    And the station sends an Abort Request
    Then no acknowledgment comes when the accumulation timer would have expired

  @mil47001.transfer.kept-apart
  Scenario: Two transfers are interleaved
    When a station sends segments "1, 3" of 5 to the receiver under test
    And a station sends segments "2, 4P" of 5 to the receiver under test
    And the station sends segments "5P" of the first transfer
    Then the last acknowledgment of each transfer shows its own segments

  @mil47001.transfer.kept-apart
  Scenario Outline: A second transfer with <kinship> <ends>
    When a station sends segments "1, 3" of 5 to the receiver under test
    And <sends>
    And the station sends <PDU>
    And the station sends segments "5P" of the first transfer
    Then the last acknowledgment of each transfer shows its own segments

    Examples:
      | kinship                | ends         | sends                                                                                             | PDU              |
      | the next serial number | is aborted   | a station sends segments "2P" of 3 to the receiver under test                                     | an Abort Request |
      | the same low 15 bits   | is completed | the station begins a transfer with segments "2P" of 2, whose serial number differs in the top bit | segments "1P"    |
      | another source address | goes on      | another station sends segments "2" of 5 with the same serial number                               | segments "4P"    |
      | another source address | is aborted   | another station sends segments "2" of 5 with the same serial number                               | an Abort Request |

  @mil47001.transfer.kept-apart
  Scenario: The segments of one transfer come from two UDP ports
    When a station sends segments "1" of 4 to the receiver under test
    And the station sends segments "2" from another UDP port
    And the station sends segments "4P"
    Then the last acknowledgment of each transfer shows its own segments

  @mil47001.transfer.abort-confirmed @mil47001.transfer.abort-final @mil47001.segment.no-data @mil47001.segment.type
  @mil47001.segment.header-length @mil47001.transfer.udp-port
  @mil47001.transfer.confirms-only-aborts @mil47001.segment.reply-serial
  Scenario: The originator aborts
    When a station sends segments "1, 2P" of 3 to the receiver under test
    And the station sends an Abort Request
    Then the abort is confirmed with the final bit and no data
    And nothing but the abort is confirmed
    And the reply has the serial number of the transfer
    And each segmentation PDU has a defined type, the right HLEN and the right UDP port

  @mil47001.transfer.abort-discards
  Scenario: A segment comes after the abort
    When a station sends segments "1, 2P" of 4 to the receiver under test
    And the station sends an Abort Request
    And the station sends segments "3P"
    Then the segments from before the abort are gone

  @mil47001.transfer.abort-confirmed @mil47001.transfer.abort-discards
  Scenario: The originator aborts without polling, and begins anew with the same serial number
    When a station sends segments "1, 2" of 3 to the receiver under test
    And the station sends an Abort Request without the poll bit
    And the station sends segments "3P, 1, 2"
    Then the abort is confirmed
    And the segments from before the abort are gone

  @mil47001.transfer.abort-confirmed @mil47001.transfer.abort-final @mil47001.segment.no-data
  Scenario Outline: The originator aborts a transfer <which>
    When <before>
    And the station sends <next>
    And the station sends an Abort Request
    Then the abort is confirmed with the final bit and no data

    Examples:
      | which            | before                                                       | next             |
      | a second time    | a station sends segments "1" of 3 to the receiver under test | an Abort Request |
      | that is complete | a station sends segments "1" of 2 to the receiver under test | segments "2"     |

  @mil47001.transfer.abort-confirmed @mil47001.transfer.abort-final @mil47001.segment.no-data
  Scenario: The originator aborts a transfer of which nothing has come
    When all 3 segments of a transfer to the receiver under test are lost
    And the station sends an Abort Request
    Then the abort is confirmed with the final bit and no data

  @mil47001.segment.type @mil47001.segment.header-length @mil47001.transfer.udp-port
  Scenario: The originator vanishes, and the receiver may give the transfer up
    Given time is simulated
    When a station sends segments "1, 2P" of 3 to the receiver under test
    And the station falls silent for an hour
    Then each segmentation PDU has a defined type, the right HLEN and the right UDP port
