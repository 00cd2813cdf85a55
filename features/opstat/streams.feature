@opstat
Feature: Byte streams
  TCP keeps the order of the octets, and nothing else: neither the bounds of a write, nor the time.

  @opstat.get.supports-1404 @opstat.get.framing
  Scenario: Commands arrive one octet at a time
    Given what the peer sends arrives in pieces of at most 1 octet
    And a client logs in to the server under test
    When it selects some of the data
    And it gets the data
    Then the data come in the encoding 1404, between 951 and 952

  @opstat.get.supports-1404 @opstat.get.framing
  Scenario: A slow connection loses segments
    Given a connection of 256 kbit/s with 20 ms delay
    And the connection loses 10% of its segments
    And a client logs in to the server under test
    When it selects some of the data
    And it gets the data
    Then the data come in the encoding 1404, between 951 and 952

  @opstat.select.form @opstat.get.form @opstat.text.printable
  Scenario: Answers reach the client in pieces
    Given what the peer sends arrives in pieces of at most 3 octets
    When the client under test fetches some data
    Then its SELECT and GET are well formed and printable
