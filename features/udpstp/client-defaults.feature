@udpstp
Feature: The defaults of a client
  RFC 9946 §5.1, §6.1 and §7.1 say what a client asks for when its user has chosen nothing.

  Background:
    Given the client under test has its default settings

  @udpstp.setup.default-jumbo
  Scenario: By default the client allows jumbo datagrams
    When the client under test asks a server for a test
    Then the jumbo bit of the Setup Request is set

  @udpstp.setup.default-mtu
  Scenario: By default the client does not ask for the traditional MTU
    When the client under test asks a server for a test
    Then the traditional MTU bit of the Setup Request is clear

  @udpstp.test.default-duration
  Scenario: By default a test lasts at most 10 seconds
    When the client under test asks a server for a test
    Then the client asks for a testIntTime of at most 10

  @udpstp.activation.default-index
  Scenario: By default the server chooses where the search starts
    When the client under test asks a server for a test
    Then the client asks for the default search

  @udpstp.rate.default-congestion-threshold
  Scenario: By default 3 trial intervals, within 500 ms, confirm congestion
    When the client under test asks a server for a test
    Then the client asks for a slowAdjThresh of 3
    And the client asks for a trialInt of at most 166

  @udpstp.rate.recommended-thresholds
  Scenario: By default the thresholds are the recommended ones
    When the client under test asks a server for a test
    Then the client asks for a seqErrThresh of 10
    And the client asks for a lowThresh of 30
    And the client asks for an upperThresh of 90

  @udpstp.activation.default-parameters
  Scenario: By default the search and the intervals are the usual ones
    When the client under test asks a server for a test
    Then the client asks for a rateAdjAlgo of 0
    And the client asks for a highSpeedDelta of 10
    And the client asks for a trialInt of 50
    And the client asks for a subIntPeriod of 1000
    And the client asks for an ignoreOooDup of 1
    And the client asks for a modifierBitmap of 0

  @udpstp.activation.default-one-way-delay
  Scenario: By default the search goes by one-way delay
    When the client under test asks a server for a test
    Then the client asks for a useOwDelVar of 1
