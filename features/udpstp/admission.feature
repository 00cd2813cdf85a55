@udpstp @exclusive
Feature: Admission control
  RFC 9946 §6.1, §6.2 and §11. A server gives out no more than it has, and takes back what is not used.

  @udpstp.setup.admission
  Scenario: The server refuses more bandwidth than it has
    Given the server under test has a bandwidth limit
    And the client states 1 Mbit/s more than the limit
    When a client asks the server under test for a test
    Then the server does not accept the Setup Request
    And a refusal has code 10

  @udpstp.setup.admission
  Scenario: The server does not give the same bandwidth twice
    Given the server under test has a bandwidth limit
    And each client states the whole limit as its maxBandwidth
    When a client asks the server under test for a test
    Then the server accepts the Setup Request
    When another client asks the server under test for a test
    Then the server does not accept the Setup Request
    And a refusal has code 10

  @udpstp.setup.answer-authentic
  Scenario: A server with a bandwidth limit answers a request without maxBandwidth
    Given the server under test has a bandwidth limit
    And the client states no maxBandwidth
    When a client asks the server under test for a test
    Then a refusal has code 9

  @udpstp.setup.release-unused-resources
  Scenario: A lost Test Activation Request does not leak the reserved bandwidth
    Given the server under test has a bandwidth limit
    And each client states the whole limit as its maxBandwidth
    And the path loses the Test Activation Request
    When a client asks the server under test for a test
    And 3 s go by
    And another client asks the server under test for a test
    Then the server accepts the Setup Request

  @udpstp.security.limit-tests
  Scenario: The server limits the connections that are open at once
    Given the server under test limits its connections
    And the path loses the Test Activation Request
    When clients ask the server under test for one connection more than that
    Then the server accepts no more connections than its limit
