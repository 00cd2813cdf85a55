@mil47001 @segmentation
Feature: Receiving segments in revision D1
  MIL-STD-2045-47001D change 1, Appendix C. A scenario holds for S/R Enhanced too, unless it names S/R Basic.
  In a list, P sets the poll bit, "request" is an Acknowledgment Request and "abort" an Abort Request. Segments have
  type 0 and the greatest size, unless a step says otherwise.

  Background:
    Given the stations follow revision D1
    And only the segmentation layer is judged

  @mil47001.d1.transfer.complete-ack @mil47001.d1.transfer.complete-ack-true @mil47001.d1.transfer.poll-answered
  @mil47001.d1.segment.type @mil47001.d1.segment.header-length @mil47001.d1.segment.destination-port
  @mil47001.d1.transfer.udp-port
  Scenario Outline: D1: all segments of type <type> come: <list>
    Given the segments have type <type>
    When the receiver under test gets "<list>" of a transfer of <last> segments
    Then a Complete Acknowledgment comes, and not too soon
    And each poll gets an acknowledgment with the final bit
    And each PDU has a defined type, the right HLEN and the right ports

    Examples:
      | type | list         | last |
      | 0    | 1P           | 1    |
      | 0    | 1P, 2-4P     | 4    |
      | 0    | 1P, 4P, 3, 2 | 4    |
      | 2    | 1P, 2-4P     | 4    |

  @mil47001.d1.transfer.takes-any-order @mil47001.d1.transfer.complete-ack @mil47001.d1.transfer.complete-ack-true
  Scenario Outline: D1: segments come out of order or twice: <list>
    Given the station follows S/R Basic
    And the segment size is <size> octets
    When the receiver under test gets "<list>" of a transfer of <last> segments
    Then the receiver has not given the transfer up
    And a Complete Acknowledgment comes, and not too soon

    Examples:
      | list                   | last | size |
      | 1P, 5P, 4, 3, 2P       | 5    | 100  |
      | 1P, 2, 2, 1, 4P, 4P, 3 | 4    | 100  |
      | 1P, 3-16P, 2, 17-20P   | 20   | 3    |

  @mil47001.d1.transfer.takes-any-order @mil47001.d1.transfer.complete-ack @mil47001.d1.transfer.complete-ack-true
  Scenario Outline: D1: the last segment comes early, and has <size> of 100 octets
    Given the station follows S/R Basic
    And the segment size is 100 octets
    And the last segment has <size> octets
    When the receiver under test gets "1P, 3, 2P" of a transfer of 3 segments
    Then the receiver has not given the transfer up
    And a Complete Acknowledgment comes, and not too soon

    Examples:
      | size |
      | 1    |
      | 100  |

  @mil47001.d1.segment.type @mil47001.d1.segment.header-length @mil47001.d1.segment.destination-port
  @mil47001.d1.transfer.udp-port @mil47001.d1.transfer.complete-ack @mil47001.d1.transfer.complete-ack-true
  Scenario: D1: the segments come from other ports
    Given the segments come from another UDP port, and have another Source Port
    When the receiver under test gets "1P, 2P" of a transfer of 2 segments
    Then each PDU has a defined type, the right HLEN and the right ports
    And a Complete Acknowledgment comes, and not too soon

  @mil47001.d1.segment.bit-map-form @mil47001.d1.transfer.bit-map-true @mil47001.d1.transfer.poll-answered
  Scenario Outline: D1: a poll finds segments of type <type> missing: <list>
    Given the segments have type <type>
    And the segment size is 16 octets
    When the receiver under test gets "<list>" of a transfer of <last> segments
    Then each poll gets an acknowledgment with the final bit
    And each bit mask is well formed and true

    Examples:
      | type | list                          | last |
      | 0    | 1P, 2, 4P                     | 5    |
      | 2    | 1P, 3, 5P, 2P                 | 5    |
      | 0    | 1P, 1P, 3, 3P                 | 4    |
      | 2    | 1P, 3, 17P                    | 20   |
      | 2    | 1P, 3, 10, 18P                | 20   |
      | 2    | 1P, 2-9, 11, 25, 26, 57P, 58P | 80   |
      | 2    | 1P, 3, 3249P                  | 3300 |
      | 2    | 1P, 3, 3250P                  | 3300 |

  @mil47001.d1.transfer.request-answered @mil47001.d1.segment.bit-map-form @mil47001.d1.transfer.bit-map-true
  Scenario Outline: D1: an Acknowledgment Request finds segments missing: <list>
    Given the segments have type <type>
    When the receiver under test gets "<list>" of a transfer of 4 segments
    Then each Acknowledgment Request gets an answer
    And each bit mask is well formed and true

    Examples:
      | type | list                  |
      | 0    | 1P, 3, request        |
      | 2    | 1P, 2, padded request |
      | 0    | request, 1P           |

  @mil47001.d1.transfer.silent-unasked
  Scenario Outline: D1: segments of type 2 ask for nothing: <list>
    Given the segments have type 2
    When the receiver under test gets "<list>" of a transfer of 5 segments
    And it has had time to say more
    Then no acknowledgment comes unasked

    Examples:
      | list        |
      | 1-5         |
      | 1P, 3, 3, 5 |

  @mil47001.d1.transfer.remembers-end
  Scenario Outline: D1: a request comes after the end of a transfer of type <type>: <list>
    Given the station follows S/R Basic
    And the segments have type <type>
    When the receiver under test gets "<list>" of a transfer of 3 segments
    Then the answer shows how the transfer has ended

    Examples:
      | type | list                          |
      | 0    | 1P, 2-3P, request, 3P, 1P     |
      | 2    | 1-3, 2, request               |
      | 0    | 1P, 2, abort, request, 3P, 1P |
      | 2    | 1P, 2-3P, abort, request      |

  @mil47001.d1.transfer.starts-at-first
  Scenario Outline: D1: a segment comes before the first: <list>
    Given the station follows S/R Basic
    When the receiver under test gets "<list>" of a transfer of 4 segments
    Then what came before segment 1 has begun no transfer

    Examples:
      | list  |
      | 2P    |
      | 3, 1P |

  @mil47001.d1.transfer.uneven-aborted @mil47001.d1.segment.abort-unpolled @mil47001.d1.transfer.abort-discards
  Scenario Outline: D1: a segment has another size: <list>
    Given the station follows S/R Basic
    And the segment size is 100 octets
    When the receiver under test gets "<list>, request" of a transfer of 5 segments
    Then the receiver aborts the transfer for that size
    And its Abort Request asks for no confirmation
    And the receiver no longer has the segments from before the abort

    Examples:
      | list          |
      | 1P, 2 short   |
      | 1P, 2, 4 long |

  @mil47001.d1.transfer.kept-apart
  Scenario: D1: two transfers are interleaved
    When the receiver under test gets "1P, 3" of a transfer of 5 segments
    And the receiver under test gets "1P, 2, 4P" of a transfer of 5 segments
    And it gets "5P" of the first transfer
    Then each transfer is acknowledged with its own segments

  @mil47001.d1.transfer.kept-apart
  Scenario: D1: two originators use the same serial number
    When the receiver under test gets "1P, 3" of a transfer of 5 segments
    And it gets "1P, 2, 4P" of a transfer with the same serial number from another address
    And it gets "5P" of the first transfer
    Then each transfer is acknowledged with its own segments

  @mil47001.d1.transfer.abort-confirmed @mil47001.d1.transfer.abort-final @mil47001.d1.segment.no-data
  @mil47001.d1.segment.type @mil47001.d1.segment.header-length @mil47001.d1.segment.destination-port
  @mil47001.d1.transfer.udp-port
  Scenario Outline: D1: the originator aborts, and asks for a confirmation: <list>
    When the receiver under test gets "<list>" of a transfer of 3 segments
    Then the Abort Request gets an Abort Confirm with the final bit and no data
    And each PDU has a defined type, the right HLEN and the right ports

    Examples:
      | list          |
      | 1P, 2, abortP |
      | abortP        |

  @mil47001.d1.transfer.abort-discards
  Scenario: D1: the originator aborts, and then asks
    When the receiver under test gets "1P, 2, abort, request" of a transfer of 4 segments
    Then the receiver no longer has the segments from before the abort

  @mil47001.d1.transfer.complete-ack @mil47001.d1.transfer.complete-ack-true @mil47001.d1.segment.bit-map-form
  @mil47001.d1.transfer.bit-map-true
  Scenario: D1: a long message is received over 9600 bit/s with 10% loss
    Given time is simulated
    And a radio link of 9600 bit/s with 200 ms delay and 50 ms of jitter
    And the link loses 10% of the packets
    And the link duplicates 5% of the packets
    And the message fills 300 segments
    When a station sends the message to the receiver under test
    Then a Complete Acknowledgment comes, and not too soon
    And each bit mask is well formed and true
