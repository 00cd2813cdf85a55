@mil47001 @segmentation
Feature: Sending segments
  MIL-STD-2045-47001B Appendix C. A segment that is named twice in a list is lost again when it is sent again.

  Background:
    Given only the segmentation layer is judged
    And the message fills 12 segments

  @mil47001.transfer.segmented @mil47001.transfer.completes @mil47001.transfer.data-unchanged
  @mil47001.segment.numbering @mil47001.transfer.in-sequence @mil47001.transfer.equal-lengths
  @mil47001.transfer.segment-size @mil47001.segment.type @mil47001.segment.header-length @mil47001.transfer.udp-port
  @mil47001.transfer.serial-copied @mil47001.transfer.type-constant @mil47001.segment.destination-port
  Scenario: A large message is sent
    When the originator under test sends the message
    Then the message comes in segments
    And the message arrives intact
    And the segments are numbered in order, equally long and within the maximum size
    And each segmentation PDU has a defined type, the right HLEN and the right UDP port
    And all PDUs have the same serial number, type of segment and Destination Port

  @mil47001.transfer.completes
  Scenario: The PDU has just the maximum segment size
    Given the PDU is 0 octets longer than 1 full segment
    When the originator under test sends the message
    Then the message arrives intact

  @mil47001.transfer.segmented @mil47001.transfer.completes @mil47001.transfer.data-unchanged
  @mil47001.segment.numbering @mil47001.transfer.in-sequence @mil47001.transfer.equal-lengths
  @mil47001.transfer.segment-size
  Scenario Outline: The PDU is <size>
    Given the PDU is <size>
    When the originator under test sends the message
    Then the message comes in segments
    And the message arrives intact
    And the segments are numbered in order, equally long and within the maximum size

    Examples:
      | size                                 |
      | 1 octet longer than 1 full segment   |
      | 0 octets longer than 3 full segments |

  @mil47001.transfer.completes
  Scenario: A short message is to be acknowledged
    Given the transfer asks for acknowledgments
    And the message has 100 octets
    When the originator under test sends the message
    Then the message arrives intact

  @mil47001.transfer.short-unsegmented
  Scenario: A short message is not to be acknowledged
    Given the transfer asks for no acknowledgment
    And the message has 100 octets
    When the originator under test sends the message
    Then the message comes without a segmentation header

  @mil47001.transfer.completes @mil47001.transfer.data-unchanged @mil47001.transfer.only-missing
  @mil47001.transfer.serial-identifies @mil47001.transfer.serial-copied @mil47001.transfer.type-constant
  @mil47001.segment.destination-port
  Scenario Outline: Segments are lost: <lost>
    Given the transfer asks for acknowledgments
    And the link loses segments "<lost>" once
    When the originator under test sends the message
    Then the message arrives intact
    And only missing segments are sent again, with the same data
    And all PDUs have the same serial number, type of segment and Destination Port

    Examples:
      | lost    |
      | 1       |
      | 2, 4    |
      | 3, 3, 5 |

  @mil47001.transfer.completes @mil47001.transfer.data-unchanged @mil47001.transfer.only-missing
  @mil47001.transfer.serial-identifies
  Scenario: The last segments are lost, so that the bit map is a single 0
    Given the transfer asks for acknowledgments
    And the link loses the last 2 segments once
    When the originator under test sends the message
    Then the message arrives intact
    And only missing segments are sent again, with the same data

  @mil47001.transfer.whole-bit-map @mil47001.transfer.completes @mil47001.transfer.data-unchanged
  @mil47001.transfer.only-missing @mil47001.transfer.serial-identifies
  Scenario Outline: The bit map spans <count> segments
    # The gap at segment 2 stays, so that the later ones stay far into the bit map. With 420, HLEN is above 15.
    Given the transfer asks for acknowledgments
    And the message fills <count> segments
    And the link loses segments "<lost>" once
    And the receiver answers segments that are sent again only when no more come
    When the originator under test sends the message
    Then the message arrives intact
    And no missing segment is passed over, however far into the bit map it is
    And only missing segments are sent again, with the same data

    Examples:
      | count | lost                                   |
      | 70    | 2, 2, 4, 6, 10, 17, 18, 34, 49, 50, 66 |
      | 420   | 2, 2, 4, 6, 82, 256, 258, 410          |

  @mil47001.transfer.completes @mil47001.transfer.only-missing @mil47001.transfer.serial-identifies
  Scenario: Acknowledgments are doubled and stale
    Given the transfer asks for acknowledgments
    And the link loses segments "2, 4, 4" once
    And each Partial Acknowledgment comes twice, and once more after the next
    When the originator under test sends the message
    Then the message arrives intact
    And only missing segments are sent again, with the same data

  @mil47001.transfer.other-serials-ignored @mil47001.transfer.completes
  Scenario Outline: The originator gets <PDU> for another transfer
    Given the transfer asks for acknowledgments
    And the link loses segments "3, 3" once
    And <PDU> with another serial number comes while a segment is missing
    When the originator under test sends the message
    Then the originator goes on as if that had not come

    Examples:
      | PDU                       |
      | a Complete Acknowledgment |
      | a Partial Acknowledgment  |
      | an Abort Request          |

  @mil47001.transfer.completes @mil47001.transfer.only-missing @mil47001.transfer.serial-identifies
  Scenario: The receiver sends a transfer of its own, with the same serial number
    Given the transfer asks for acknowledgments
    And the link loses segments "3" once
    And a segment of the receiver's own, with the same serial number, comes before the first acknowledgment
    When the originator under test sends the message
    Then the message arrives intact
    And only missing segments are sent again, with the same data

  @mil47001.transfer.stops-when-acknowledged @mil47001.transfer.type-as-asked
  Scenario: A Complete Acknowledgment ends the transfer
    Given the transfer asks for acknowledgments
    When the originator under test sends the message
    Then the segments are of type 0
    And nothing follows the acknowledgment of all segments

  @mil47001.transfer.stops-when-acknowledged
  Scenario: A Partial Acknowledgment of all segments ends the transfer
    Given the transfer asks for acknowledgments
    And the receiver says with a Partial Acknowledgment that it has all segments
    When the originator under test sends the message
    Then nothing follows the acknowledgment of all segments

  @mil47001.transfer.asks-on-timeout @mil47001.transfer.last-sent @mil47001.segment.request-form
  @mil47001.transfer.serial-copied @mil47001.transfer.type-constant @mil47001.segment.destination-port
  Scenario: No acknowledgment comes
    Given the transfer asks for acknowledgments
    And the link loses every acknowledgment
    When the originator under test sends the message
    Then Acknowledgment Requests follow when the timer expires
    And each request names the last segment that was sent
    And each request ends with its padding
    And all PDUs have the same serial number, type of segment and Destination Port

  @mil47001.transfer.gives-up @mil47001.transfer.stops-on-abort
  Scenario: No acknowledgment ever comes
    Given the transfer asks for acknowledgments
    And the link loses every acknowledgment
    When the originator under test sends the message
    Then an Abort Request follows the last of them
    And the originator has had time to go on
    And no segment follows the abort

  @mil47001.transfer.asks-on-timeout @mil47001.transfer.last-sent @mil47001.transfer.stops-when-acknowledged
  Scenario: A segment is lost, and then the Complete Acknowledgment
    Given the transfer asks for acknowledgments
    And the link loses segments "3" once
    And the link loses the Complete Acknowledgment until the originator asks
    When the originator under test sends the message
    Then the originator asks again, with all its tries before it
    And nothing follows the acknowledgment of all segments
    And each request names the last segment that was sent

  @mil47001.transfer.gives-up @mil47001.transfer.asks-on-timeout
  Scenario: Only the last request is answered, and later an acknowledgment is lost again
    Given the transfer asks for acknowledgments
    And the link loses segments "3" once
    And the link loses the acknowledgments until the originator asks for the last time
    And the link loses the Complete Acknowledgment until the originator asks
    When the originator under test sends the message
    Then the originator asks again, with all its tries before it

  @mil47001.transfer.abort-confirmed @mil47001.transfer.abort-final @mil47001.segment.no-data
  @mil47001.segment.reply-ports @mil47001.segment.reply-serial @mil47001.transfer.stops-on-abort @mil47001.segment.type
  @mil47001.segment.header-length @mil47001.transfer.udp-port
  @mil47001.transfer.confirms-only-aborts
  Scenario: The receiver aborts
    Given the transfer asks for acknowledgments
    And the receiver aborts the transfer at its first segment
    When the originator under test sends the message
    And the originator has had time to react to the abort
    Then the abort is confirmed with the final bit and no data
    And the reply goes to the port that the request came from
    And the reply has the serial number of the transfer
    And nothing but the abort is confirmed
    And no segment follows the abort
    And each segmentation PDU has a defined type, the right HLEN and the right UDP port

  @mil47001.transfer.abort-confirmed @mil47001.transfer.stops-on-abort @mil47001.transfer.confirms-only-aborts
  Scenario: The receiver aborts without polling, and an acknowledgment comes late
    Given the transfer asks for acknowledgments
    And the link loses segments "1" once
    And an Abort Request without the poll bit overtakes the first acknowledgment
    When the originator under test sends the message
    And the originator has had time to react to the abort
    Then the abort is confirmed
    And nothing but the abort is confirmed
    And no segment follows the abort

  @mil47001.transfer.unacknowledged-ends @mil47001.transfer.completes @mil47001.transfer.data-unchanged
  Scenario: No acknowledgment is asked for
    Given the transfer asks for no acknowledgment
    And the link loses every acknowledgment
    When the originator under test sends the message
    Then the segments are of type 2, and nothing follows them
