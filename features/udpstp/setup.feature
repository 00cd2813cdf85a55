@udpstp
Feature: The Setup exchange
  RFC 9946 §6. A client asks for a connection on the control port; the server opens a test port or says why not.

  Rule: The server accepts what matches its settings

    @udpstp.setup.accept-valid @udpstp.setup.size @udpstp.setup.response-echo @udpstp.setup.new-test-port
    @udpstp.null.sent @udpstp.null.from-test-port @udpstp.null.format @udpstp.setup.acceptance-echo
    Scenario: The server accepts a valid Setup Request
      When a client asks the server under test for a test
      Then the server accepts the Setup Request
      And a Null Request follows from the test port
      And the Setup Response repeats the request and names a new port
      And the acceptance keeps the fields of the request

    @udpstp.setup.accept-valid @udpstp.setup.new-test-port @udpstp.setup.size @udpstp.setup.response-echo
    Scenario: Each connection of a test gets a port of its own
      Given the client opens 3 connections
      And the client states a maxBandwidth of 3 Mbit/s
      And the load is light
      When a client asks the server under test for a test
      Then the server accepts every Setup Request
      And the Setup Response repeats the request and names a new port

  Rule: The server refuses what does not, and gives the reason

    @udpstp.setup.reject-version @udpstp.setup.answer-authentic @udpstp.setup.response-echo @udpstp.setup.refusal-code
    @udpstp.setup.refusal-names-version
    Scenario Outline: The server refuses protocol version <version>, and names its own
      Given the Setup Request has protocolVer <version>
      When a client asks the server under test for a test
      Then the server does not accept the Setup Request
      And a refusal has code 2
      And the refusal repeats the request and gives a defined code
      And the refusal names the version that the server expects

      Examples:
        | version |
        | 21      |
        | 65535   |

    @udpstp.setup.reject-jumbo-mismatch @udpstp.setup.answer-authentic @udpstp.setup.response-echo
    @udpstp.setup.refusal-code
    Scenario: The server refuses the other jumbo setting
      Given the Setup Request has the other jumbo setting
      When a client asks the server under test for a test
      Then the server does not accept the Setup Request
      And a refusal has code 3
      And the refusal repeats the request and gives a defined code

    @udpstp.setup.reject-mtu-mismatch @udpstp.setup.answer-authentic @udpstp.setup.response-echo
    @udpstp.setup.refusal-code
    Scenario: The server refuses the other MTU setting
      Given the Setup Request has the other MTU setting
      When a client asks the server under test for a test
      Then the server does not accept the Setup Request
      And a refusal has code 11
      And the refusal repeats the request and gives a defined code

    @udpstp.setup.reject-jumbo-mismatch
    Scenario: A server that is set against jumbo datagrams refuses them
      Given the server under test is set against jumbo datagrams
      And the Setup Request has the other jumbo setting
      When a client asks the server under test for a test
      Then the server does not accept the Setup Request
      And a refusal has code 3

    @udpstp.setup.reject-mtu-mismatch
    Scenario: A server that is set to the traditional MTU insists on it
      Given the server under test is set to the traditional MTU
      And the Setup Request has the other MTU setting
      When a client asks the server under test for a test
      Then the server does not accept the Setup Request
      And a refusal has code 11

    @udpstp.setup.reject-multi-connection @udpstp.setup.answer-authentic
    Scenario Outline: The server answers a request with <field> <value>, and names the multi-connection fields if it refuses
      Given the Setup Request has <field> <value>
      When a client asks the server under test for a test
      Then the server does not accept the Setup Request
      And a refusal has code 12

      Examples:
        | field   | value |
        | mcCount | 0     |
        | mcIndex | 1     |

  Rule: The server says nothing to what is not a Setup Request

    @udpstp.setup.silent-on-wrong-size
    Scenario Outline: The server ignores a Setup Request with <flaw>
      Given the Setup Request has <flaw>
      When a client asks the server under test for a test
      Then the server does not answer the Setup Request

      Examples:
        | flaw                             |
        | one octet too few                |
        | one octet too many               |
        | a digest over one octet too many |
        | a digest over one octet too few  |

    @udpstp.setup.silent-on-wrong-id
    Scenario Outline: The server ignores a Setup Request with <flaw>
      Given the Setup Request has <flaw>
      When a client asks the server under test for a test
      Then the server does not answer the Setup Request

      Examples:
        | flaw                            |
        | an unassigned pduId             |
        | the pduId of the other exchange |

    @udpstp.setup.drop-multicast
    Scenario: The server ignores a Setup Request to a broadcast address
      Given the Setup Request has a broadcast destination
      When a client asks the server under test for a test
      Then the server does not answer the Setup Request

  Rule: The client sends a proper request

    @udpstp.setup.request-fields @udpstp.setup.size @udpstp.setup.multi-connection-fields @udpstp.setup.unicast-only
    @udpstp.auth.mode-field
    Scenario: The client begins with a well-formed Setup Request
      When the client under test asks a server for a test
      Then the Setup Request is well formed

    @udpstp.setup.common-identifier
    Scenario: The client ties the connections of one test together
      Given the client opens 3 connections
      When the client under test asks a server for a test
      Then its Setup Requests share mcIdent and mcCount, and have each their own mcIndex

    @udpstp.setup.bandwidth-direction
    Scenario Outline: The client marks maxBandwidth for a test <direction>
      Given the client states a maxBandwidth of 20 Mbit/s
      When the client under test goes through the control phase of <article> <direction> test
      Then the top bit of maxBandwidth gives the direction

      Examples:
        | article | direction  |
        | an      | upstream   |
        | a       | downstream |

    @udpstp.setup.states-bandwidth
    Scenario Outline: The client states its bandwidth on <count> connections
      Given the client states a maxBandwidth of 900 Mbit/s
      And the client opens <count> connections
      And the load is light
      When the client under test asks a server for a test
      Then each Setup Request states that bandwidth, or its share of it

      Examples:
        | count |
        | 1     |
        | 3     |

    @udpstp.setup.states-options
    Scenario: A client that is set against jumbo datagrams says so
      Given the client under test is set against jumbo datagrams
      When the client under test asks a server for a test
      Then the jumbo bit of the Setup Request is clear

    @udpstp.setup.states-options
    Scenario: A client that is set to the traditional MTU says so
      Given the client under test is set to the traditional MTU
      When the client under test asks a server for a test
      Then the traditional MTU bit of the Setup Request is set

    @udpstp.setup.states-options
    Scenario: The client names the key that it was given
      When the client under test asks a server for a test
      Then the Setup Request has the keyId that the client was given

  Rule: The client goes on only after a proper acceptance

    @udpstp.setup.stop-on-refusal
    Scenario Outline: The client gives up on a refusal with code <code>
      Given the Setup Response has cmdResponse <code>
      When the client under test asks a server for a test
      Then the client sends no Test Activation Request

      Examples:
        | code |
        | 2    |
        | 3    |
        | 4    |
        | 5    |
        | 6    |
        | 7    |
        | 8    |
        | 9    |
        | 10   |
        | 11   |
        | 12   |
        | 13   |

    @udpstp.setup.stop-on-unknown-code
    Scenario Outline: The client gives up on the undefined Setup code <code>
      Given the Setup Response has cmdResponse <code>
      When the client under test asks a server for a test
      Then the client sends no Test Activation Request

      Examples:
        | code |
        | 0    |
        | 14   |
        | 200  |

    @udpstp.setup.check-response-fields
    Scenario Outline: The client does not act on a Setup Response with <field> <value>
      Given the Setup Response has <field> <value>
      When the client under test asks a server for a test
      Then the client sends no Test Activation Request

      Examples:
        | field       | value |
        | cmdRequest  | 1     |
        | protocolVer | 65535 |

    @udpstp.pdu.defined-command
    Scenario Outline: The client does not act on a Setup Response with the undefined cmdRequest <value>
      Given the Setup Response has cmdRequest <value>
      When the client under test asks a server for a test
      Then the client sends no Test Activation Request

      Examples:
        | value |
        | 0     |
        | 3     |

    @udpstp.setup.verify-response
    Scenario Outline: The client ignores a Setup Response with <flaw>
      Given the Setup Response has <flaw>
      When the client under test asks a server for a test
      Then the client sends no Test Activation Request

      Examples:
        | flaw                            |
        | one octet too few               |
        | one octet too many              |
        | an unassigned pduId             |
        | the pduId of the other exchange |

    @udpstp.setup.drop-multicast
    Scenario: The client ignores a Setup Response from a multicast address
      Given the Setup Response has a multicast source
      When the client under test asks a server for a test
      Then the client sends no Test Activation Request
