@udpstp
Feature: The Test Activation exchange
  RFC 9946 §7. The client asks for a test on the test port; the server grants, coerces or refuses it.

  Rule: The server answers every authentic request

    @udpstp.activation.answer-authentic @udpstp.activation.size @udpstp.activation.response-echo
    @udpstp.activation.response-code @udpstp.activation.rate-zeroed
    Scenario: The server activates a downstream test
      When the server under test goes through the control phase of a downstream test
      Then the Test Activation Response repeats the request and gives a defined code
      And its srStruct is zero

    @udpstp.activation.upstream-rate @udpstp.activation.answer-authentic @udpstp.activation.size
    @udpstp.activation.response-echo @udpstp.activation.response-code @udpstp.sending-rate.plain-sizes
    Scenario: The server activates an upstream test
      When the server under test goes through the control phase of an upstream test
      Then the Test Activation Response repeats the request and gives a defined code
      And its srStruct gives the client a rate in plain sizes

    @udpstp.activation.answer-authentic @udpstp.activation.size @udpstp.activation.response-echo
    @udpstp.activation.response-code
    Scenario Outline: The server coerces or refuses <field> <value>
      Given the client asks for <field> <value>
      When a client asks the server under test for a test
      Then the Test Activation Response repeats the request and gives a defined code

      Examples:
        | field          | value |
        | testIntTime    | 0     |
        | trialInt       | 0     |
        | subIntPeriod   | 0     |
        | lowThresh      | 65535 |
        | rateAdjAlgo    | 25    |
        | rateAdjAlgo    | 2     |
        | upperThresh    | 1     |
        | subIntPeriod   | 65535 |
        | highSpeedDelta | 0     |
        | slowAdjThresh  | 0     |
        | useOwDelVar    | 2     |
        | ignoreOooDup   | 2     |

    @udpstp.activation.usable-parameters
    Scenario: The server grants no sub-interval that is longer than the test
      Given the client tries for testIntTime 5
      And the client tries for subIntPeriod 6000
      When a client asks the server under test for a test
      Then what the server grants can be used

    @udpstp.status.interval @udpstp.status.trial-time @udpstp.status.sub-interval-numbers @udpstp.status.sub-interval-time
    @udpstp.status.sub-interval-counts @udpstp.status.accumulated-time
    Scenario: The server keeps to the intervals in its response, whatever was asked for
      Given the load is light
      And the client tries for trialInt 2
      And the client tries for subIntPeriod 20
      When the server under test receives load for 2500 ms
      Then a Status PDU ends each trial interval
      And each sub-interval is reported and agrees with its trial intervals

    @udpstp.pdu.defined-command
    Scenario Outline: The server does not accept a <request> with cmdRequest <value>
      Given the <request> has cmdRequest <value>
      When a client asks the server under test for a test
      Then the server does not accept the <request>

      Examples:
        | request                 | value |
        | Setup Request           | 0     |
        | Setup Request           | 3     |
        | Test Activation Request | 0     |
        | Test Activation Request | 3     |

    @udpstp.activation.silent-on-wrong-size
    Scenario Outline: The server ignores a Test Activation Request with <flaw>
      Given the Test Activation Request has <flaw>
      When a client asks the server under test for a test
      Then the server does not answer the Test Activation Request

      Examples:
        | flaw                            |
        | one octet too few               |
        | a digest over one octet too few |

    @udpstp.activation.silent-on-excess-octets @udpstp.activation.silent-on-wrong-size
    Scenario Outline: The server ignores a Test Activation Request with <flaw>
      Given the Test Activation Request has <flaw>
      When a client asks the server under test for a test
      Then the server does not answer the Test Activation Request

      Examples:
        | flaw                             |
        | one octet too many               |
        | a digest over one octet too many |

    @udpstp.activation.check-version
    Scenario: The server does not accept a Test Activation Request in another version
      Given the Test Activation Request has protocolVer 21
      When a client asks the server under test for a test
      Then the server does not accept the Test Activation Request

    @udpstp.activation.silent-on-wrong-id
    Scenario Outline: The server ignores a Test Activation Request with <flaw>
      Given the Test Activation Request has <flaw>
      When a client asks the server under test for a test
      Then the server does not answer the Test Activation Request

      Examples:
        | flaw                            |
        | an unassigned pduId             |
        | the pduId of the other exchange |

  Rule: The server keeps to its limits

    @udpstp.test.duration-limited
    Scenario: The server does not grant a longer test than it allows
      Given the server under test limits the duration of a test
      And the client asks for one second more than that limit
      When a client asks the server under test for a test
      Then the server refuses the test or coerces testIntTime to its limit

    @udpstp.activation.limit-rate-index
    Scenario: The server does not grant a higher row than it allows
      Given the server under test limits the row that a client may ask for
      And the client asks to start one row above that limit
      When a client asks the server under test for a test
      Then the server refuses the test or coerces srIndexConf to its limit

    @udpstp.activation.starting-row
    Scenario: A coerced row is the one that the test starts at
      Given the server under test limits the row that a client may ask for
      And the client asks to start one row above that limit
      When a client asks the server under test for a test
      Then the test starts at the rate of the row that the response names

    @udpstp.activation.keeps-acceptable
    Scenario Outline: The server grants a <what> of <amount>
      Given the server under test limits <limit>
      And the client asks for a <what> of <amount>
      When a client asks the server under test for a test
      Then the server grants the <field> that was asked for

      Examples:
        | what         | field       | limit                             | amount                   |
        | testIntTime  | testIntTime | the duration of a test            | that limit               |
        | testIntTime  | testIntTime | the duration of a test            | one less than that limit |
        | starting row | srIndexConf | the row that a client may ask for | that limit               |
        | starting row | srIndexConf | the row that a client may ask for | one less than that limit |

    @udpstp.activation.upstream-rate @udpstp.sending-rate.plain-sizes
    Scenario: A row beyond any table is coerced to one that the server has
      Given the load is light
      And the client tries for srIndexConf 65534
      And the server under test takes the key for that of an operator
      When the server under test receives load for 200 ms
      Then its srStruct gives the client a rate in plain sizes

    @udpstp.rate.no-fixed-rate-for-consumers
    Scenario: The server does not give a consumer a fixed rate
      Given the server under test takes the key for that of a consumer
      And the client asks for the fixed rate of row 5
      When a client asks the server under test for a test
      Then the server does not grant the fixed rate

  Rule: The test starts where it was asked to

    @udpstp.activation.default-is-row-zero
    Scenario: The default search starts at row 0
      When a client asks the server under test for a test
      And another client asks to start at row 0
      Then the second test starts at the same rate as the first

    @udpstp.activation.starting-row
    Scenario: A higher row starts at a higher rate
      Given the client asks to start at row 2
      When a client asks the server under test for a test
      And another client asks to start at row 6
      Then the second test starts at a higher rate than the first

    @udpstp.test.starts @udpstp.auth.mode-field @udpstp.security.handshake-first @udpstp.pdu.protocol-version @udpstp.pdu.reserved-zero
    @udpstp.pdu.expected-kind
    Scenario Outline: The <subject> starts <article> <direction> test once it is activated
      When the <subject> under test goes through the control phase of <article> <direction> test
      Then test traffic begins after the activation and not before
      And the control PDUs keep to version 20 and one authMode, with zeros in their reserved fields

      Examples:
        | subject | article | direction  |
        | server  | an      | upstream   |
        | server  | a       | downstream |
        | client  | an      | upstream   |
        | client  | a       | downstream |

  Rule: The client asks properly, and keeps to the answer

    @udpstp.activation.follows-setup @udpstp.activation.to-test-port @udpstp.activation.size
    @udpstp.activation.request-fields @udpstp.activation.not-ect @udpstp.activation.rate-zeroed
    Scenario: The client follows an acceptance with a Test Activation Request
      When the client under test asks a server for a test
      Then a well-formed Test Activation Request goes to the test port

    @udpstp.activation.stop-on-refusal
    Scenario: The client does not start a test that is refused
      Given the Test Activation Response has cmdResponse 2
      When the client under test asks a server for a test
      Then the client does not start the test

    @udpstp.activation.stop-on-unknown-code
    Scenario Outline: The client gives up on the undefined activation code <code>
      Given the Test Activation Response has cmdResponse <code>
      When the client under test asks a server for a test
      Then the client does not start the test

      Examples:
        | code |
        | 0    |
        | 3    |
        | 200  |

    @udpstp.activation.verify-response
    Scenario Outline: The client ignores a Test Activation Response with <flaw>
      Given the Test Activation Response has <flaw>
      When the client under test asks a server for a test
      Then the client does not start the test

      Examples:
        | flaw                            |
        | one octet too few               |
        | one octet too many              |
        | an unassigned pduId             |
        | the pduId of the other exchange |

    @udpstp.pdu.defined-command
    Scenario Outline: The client does not act on a Test Activation Response with cmdRequest <value>
      Given the Test Activation Response has cmdRequest <value>
      When the client under test goes through the control phase of a downstream test
      Then the client does not start the test

      Examples:
        | value |
        | 0     |
        | 3     |

    @udpstp.activation.adopt-parameters @udpstp.status.sub-interval-numbers @udpstp.status.sub-interval-time
    @udpstp.status.sub-interval-counts @udpstp.status.accumulated-time
    Scenario: The client uses the intervals that the server coerces
      Given the load is light
      And the server coerces trialInt to 100
      And the server coerces subIntPeriod to 500
      When the client under test receives load for 2 s
      Then the Status PDUs come every 100 ms
      And each sub-interval is reported and agrees with its trial intervals
