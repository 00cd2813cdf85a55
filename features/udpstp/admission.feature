@udpstp @exclusive
Feature: Admission control
  RFC 9946 §6.1, §6.2 and §11. A server gives out no more than it has, and takes back what is not used.

  Background:
    Given the load is light

  @udpstp.setup.admission
  Scenario: The server refuses more bandwidth than it has
    Given the server under test has a bandwidth limit
    And the client states 1 Mbit/s more than the limit
    When a client asks the server under test for a test
    Then the server does not accept the Setup Request
    And a refusal has code 10

  @udpstp.setup.admission
  Scenario Outline: The server shares out its bandwidth to the last Mbit/s, <direction>
    Given the server under test has a bandwidth limit
    And each client states half the limit as its maxBandwidth
    When the server under test goes through the control phase of <article> <direction> test
    Then the server accepts the Setup Request
    When the server under test goes through the control phase of <article> <direction> test
    Then the server accepts the Setup Request
    When another client asks for <article> <direction> test of 2 Mbit/s
    Then the server does not accept the Setup Request
    And a refusal has code 10

    Examples:
      | article | direction  |
      | an      | upstream   |
      | a       | downstream |

  @udpstp.stop.release-resources
  Scenario: The bandwidth of a test is free again when that has ended, and only once
    Given the server under test has a bandwidth limit
    And each client states the whole limit as its maxBandwidth
    When a client runs a 5 second upstream test against the server under test
    And the server under test goes through the control phase of an upstream test
    Then the server accepts the Setup Request
    When another client asks for an upstream test of 1 Mbit/s
    Then the server does not accept the Setup Request

  @udpstp.stop.release-resources
  Scenario: The bandwidth of a test is free again when its watchdog has expired
    Given the server under test has a bandwidth limit
    And each client states the whole limit as its maxBandwidth
    And after 100 ms every Load PDU has an unassigned pduId
    When the server under test goes through the control phase of an upstream test
    And 3600 ms go by
    And the server under test goes through the control phase of an upstream test
    Then the server accepts the Setup Request

  @udpstp.setup.answer-authentic
  Scenario: A server with a bandwidth limit answers a request without maxBandwidth
    Given the server under test has a bandwidth limit
    And the client states no maxBandwidth
    When a client asks the server under test for a test
    Then a refusal has code 9

  @udpstp.setup.admission
  Scenario: The direction bit alone states no maxBandwidth
    Given the server under test has a bandwidth limit
    And the client states no maxBandwidth
    And the Setup Request has maxBandwidth 32768
    When a client asks the server under test for a test
    And another client asks the server under test for a test
    Then the server accepts both Setup Requests or neither

  @udpstp.setup.release-unused-resources
  Scenario Outline: A lost Test Activation Request does not leak the reserved bandwidth, <direction>
    Given the server under test has a bandwidth limit
    And each client states the whole limit as its maxBandwidth
    And the path loses the Test Activation Request
    When the server under test goes through the control phase of <article> <direction> test
    And 3 s go by
    And the server under test goes through the control phase of <article> <direction> test
    Then the server accepts the Setup Request
    When another client asks for <article> <direction> test of 1 Mbit/s
    Then the server does not accept the Setup Request

    Examples:
      | article | direction  |
      | an      | upstream   |
      | a       | downstream |

  @udpstp.security.limit-tests
  Scenario: The server limits the connections that are open at once
    Given the server under test limits its connections
    And the path loses the Test Activation Request
    When clients ask the server under test for one connection more than that
    Then the server accepts no more connections than its limit
    And a refusal should have code 13
