@mil47001 @both-layers
Feature: Segments and the application
  MIL-STD-2045-47001B C.3.5. The machine receipt shows what the application of a receiver has been given.

  @mil47001.transfer.reassembled
  Scenario Outline: The application gets segments <segments>, of <size> octets and a last one of <rest>
    Given the message asks for a machine acknowledgment
    And the message is compressed with LZ-77 if the receiver can unpack that
    And the segments carry <size> octets, and the last <rest>
    When a station sends segments "<segments>" of <last> to the receiver under test
    Then the application gets the message of each transfer

    Examples:
      | segments      | last | size | rest |
      | 1             | 1    | 200  | 200  |
      | 3, 1, 2       | 3    | 64   | 1    |
      | 1, 2, 2, 1, 3 | 3    | 64   | 64   |
      | 30-1          | 30   | 3    | 2    |
      | 1-300         | 300  | 16   | 7    |

  @mil47001.transfer.reassembled
  Scenario: The application gets two transfers that are interleaved
    Given the message asks for a machine acknowledgment
    And the message is compressed with LZ-77 if the receiver can unpack that
    When a station sends segments "1, 3P" of 3 to the receiver under test
    And a station sends segments "2, 1, 3" of 3 to the receiver under test
    And the station sends segments "2" of the first transfer
    Then the application gets the message of each transfer

  @mil47001.transfer.reassembled
  Scenario: The application gets a transfer without end-to-end acknowledgment
    Given the message asks for a machine acknowledgment
    And the transfer asks for no acknowledgment
    When a station sends segments "1, 2, 3" of 3 to the receiver under test
    Then the application gets the message of each transfer

  @mil47001.transfer.delivered-whole
  Scenario: The application does not get a transfer that lacks a segment
    Given the message asks for a machine acknowledgment
    When a station sends segments "1, 2, 2, 4P" of 4 to the receiver under test
    Then the application does not get the message

  @mil47001.transfer.delivered-by-port
  Scenario: The application does not get a transfer for another process
    Given the message asks for a machine acknowledgment
    And the transfer asks for no acknowledgment
    And the transfer has the Destination Port 50001
    When a station sends segments "1, 2" of 2 to the receiver under test
    Then the application does not get the message

  @mil47001.transfer.completes @mil47001.transfer.data-unchanged
  Scenario: A file of more than 65535 octets is sent
    Given the message has 70001 octets
    When the originator under test sends the message
    Then the message arrives intact
