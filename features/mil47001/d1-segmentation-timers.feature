@mil47001 @segmentation
Feature: The timers of segmentation in revision D1
  MIL-STD-2045-47001D change 1, C.3.5.5 and C.3.5.6. The answers of a destination are counted from 1.

  Background:
    Given the stations follow revision D1
    And only the segmentation layer is judged

  @mil47001.d1.transfer.asks-on-timeout @mil47001.d1.segment.request-form @mil47001.d1.transfer.last-sent
  @mil47001.d1.transfer.completes
  Scenario: D1: an answer is lost after a segment was sent again
    Given the message fills 4 segments
    And the destination misses segments "2"
    And answer 3 is lost
    When the originator under test transfers the message
    Then an Acknowledgment Request has come when the timer expired
    And each request polls, is padded with zeros and names the highest segment that was sent
    And all of the message has arrived

  @mil47001.d1.transfer.completes @mil47001.d1.transfer.asks-on-timeout @mil47001.d1.segment.request-form
  @mil47001.d1.transfer.last-sent
  Scenario: D1: more answers are lost than the retry limit allows, but never two in a row
    Given the timer and the retry limit for requests are known
    And the message fills 18 segments
    And the answer to each poll is lost
    When the originator under test transfers the message
    Then an Acknowledgment Request has come when the timer expired
    And each request polls, is padded with zeros and names the highest segment that was sent
    And all of the message has arrived

  @mil47001.d1.transfer.gives-up
  Scenario: D1: the destination never answers
    Given the timer and the retry limit for requests are known
    And the message fills 12 segments
    And answer 1 and all later ones are lost
    When the originator under test transfers the message
    Then the originator has aborted when its requests were used up

  @mil47001.d1.transfer.request-limit @mil47001.d1.transfer.gives-up @mil47001.d1.segment.abort-unpolled
  @mil47001.d1.transfer.stops-on-abort
  Scenario: D1: the destination falls silent
    Given the station follows S/R Basic
    And the timer and the retry limit for requests are known
    And the message fills 20 segments
    And answer 2 and all later ones are lost
    When the originator under test transfers the message
    And a late Partial Acknowledgment comes, and the timer has time to expire
    Then the originator has aborted when its requests were used up
    And the requests are within their retry limit
    And its Abort Request asks for no confirmation
    And no segment and no request follows the abort

  @mil47001.d1.transfer.request-timer
  Scenario Outline: D1: the wait for answer <lost>
    Given the station follows S/R Basic
    And the initial round trip is known
    And the message fills <last> segments
    And answer <lost> is lost
    When the originator under test transfers the message
    Then the wait for that answer has followed from the round trips

    Examples:
      | lost | last |
      | 1    | 2    |
      | 2    | 2    |
      | 4    | 34   |

  @mil47001.d1.transfer.aborts-on-timeout @mil47001.d1.segment.abort-unpolled @mil47001.d1.transfer.abort-discards
  Scenario Outline: D1: no more of a transfer of type <type> comes
    Given the station follows S/R Basic
    And the segments have type <type>
    When the receiver under test gets "1P, 2" of a transfer of 4 segments
    Then the receiver aborts when no more comes
    When it gets "request"
    Then its Abort Request asks for no confirmation
    And the receiver no longer has the segments from before the abort

    Examples:
      | type |
      | 0    |
      | 2    |

  @mil47001.d1.transfer.segment-timer
  Scenario Outline: D1: the wait for a segment ends with the transfer: <list>
    Given the station follows S/R Basic
    And the segments have type 2
    When the receiver under test gets "<list>" of a transfer of 3 segments
    Then no Abort Request comes when the timer would expire

    Examples:
      | list         |
      | 1-3, 2       |
      | 1P, 2, abort |

  @mil47001.d1.transfer.segment-timer
  Scenario: D1: only the first segment comes
    Given the station follows S/R Basic
    And the initial interval is known
    When the receiver under test gets "1P" of a transfer of 4 segments
    Then the receiver aborts after 11 initial intervals

  @mil47001.d1.transfer.segment-timer
  Scenario Outline: D1: the wait for a segment begins anew with <more>
    Given the station follows S/R Basic
    And the initial interval is known
    When the receiver under test gets "1P" of a transfer of 4 segments
    Then after a pause "<more>" puts the abort off by 11 times that pause

    Examples:
      | more    |
      | 2, 3    |
      | 1       |
      | request |
