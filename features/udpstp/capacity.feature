@udpstp
Feature: The search finds the capacity
  RFC 9946 §8.1. Left to itself on a path, the search measures what the path can carry.

  @udpstp.rate.finds-capacity
  Scenario: Low steady loss does not stall the search
    Given a path of 12 Mbit/s with 10 ms delay and a 40 ms queue
    And the client asks for highSpeedDelta 3
    And the path loses 2% of the Load PDUs
    When the server under test sends the load of a 5 second test
    Then the measured capacity is within 2% of 11.76 Mbit/s

  @udpstp.rate.finds-capacity
  Scenario: Algorithm C finds the capacity under jitter that reorders
    Given a path of 12 Mbit/s with 10 ms delay and a 40 ms queue
    And the Load PDUs meet 3 ms of jitter that reorders them
    And the client asks for algorithm C
    And the client asks for highSpeedDelta 2
    When the server under test receives the load of a 5 second test
    Then the measured capacity is within 2% of 12 Mbit/s

  @udpstp.security.limit-rate
  Scenario: The server keeps to its own rate limit on a faster path
    Given a path of 50 Mbit/s with 5 ms delay and a 40 ms queue
    And the server under test limits its rate
    When the server under test sends load for 2500 ms
    Then no sub-interval measures more than that limit
