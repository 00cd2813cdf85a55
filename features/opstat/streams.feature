@opstat
Feature: Byte streams
  TCP keeps the order of the octets, and nothing else: neither the bounds of a write, nor the time.

  @opstat.stream.any-pieces
  Scenario Outline: Commands arrive <how>
    Given a client logs in to the server under test
    Then a session whose commands arrive <how> gets the same answers

    Examples:
      | how                  |
      | one octet at a time  |
      | cut within the lines |

  @opstat.get.supports-1404 @opstat.get.framing
  Scenario: A slow connection loses segments
    Given a connection of 256 kbit/s with 20 ms delay
    And the connection loses 10% of its segments
    And a client logs in to the server under test
    When it selects some of the data
    And it gets the data
    Then the data come in the encoding 1404, between 951 and 952

  @opstat.stream.any-pieces
  Scenario: Answers reach the client in pieces
    Given what the peer sends arrives in pieces of at most 3 octets
    When the client under test fetches some data
    Then the client puts the pieces together

  @opstat.stream.any-pieces
  Scenario Outline: A read ends within a line when the client <asks>
    Given the server cuts its writes within the lines
    When the client under test <asks>
    Then the client puts the pieces together

    Examples:
      | asks              |
      | fetches some data |
      | lists some data   |

  @opstat.stream.any-pieces
  Scenario Outline: A read ends within an answer when the client <asks>
    Given the server writes each line by itself
    When the client under test <asks>
    Then the client waits for the rest of the answer

    Examples:
      | asks              |
      | fetches some data |
      | lists some data   |

  @opstat.stream.any-pieces
  Scenario Outline: A read holds a whole answer when the client <asks>
    When the client under test <asks>
    Then the client fares as well as when each line comes by itself

    Examples:
      | asks              |
      | fetches some data |
      | lists some data   |
