@udpstp
Feature: Authentication
  RFC 9946 §5.3 and §5.4. Every control PDU is signed and dated, and so is every Status PDU in mode 2.

  Rule: What is sent is signed

    @udpstp.auth.control-digest @udpstp.auth.current-time @udpstp.keys.derived @udpstp.keys.one-per-role
    Scenario Outline: The <subject> signs and dates its control PDUs
      When the <subject> under test goes through the control phase
      Then the control PDUs carry the time and a digest made with the derived key

      Examples:
        | subject |
        | server  |
        | client  |

    @udpstp.status.auth-fields-zero
    Scenario Outline: In mode 1 the <subject> leaves the authentication fields of its Status PDUs zero
      Given a path of 20 Mbit/s with 5 ms delay and a 40 ms queue
      When the <subject> under test receives load for 1500 ms
      Then the authentication fields of the Status PDUs are zero

      Examples:
        | subject |
        | server  |
        | client  |

    @udpstp.status.digest @udpstp.keys.last-for-connection
    Scenario Outline: In mode 2 the <subject> signs its Status PDUs
      Given both ends use authentication mode 2
      And the load is light
      When the <subject> under test receives load for 2 s
      Then the Status PDUs carry a digest made with the key of the connection

      Examples:
        | subject |
        | server  |
        | client  |

  Rule: What is not properly signed is rejected

    @udpstp.setup.verify-request
    Scenario Outline: The server rejects a Setup Request with <flaw>
      Given the Setup Request has <flaw>
      When a client asks the server under test for a test
      Then the server does not accept the Setup Request
      And a refusal should have code 7

      Examples:
        | flaw                                         |
        | an invalid digest                            |
        | a wrong octet in the middle of its digest    |
        | a wrong octet at the end of its digest       |
        | a digest of zeros                            |
        | a digest made with another key               |
        | a digest made with the shared key itself     |
        | a digest made with the key of the other role |

    @udpstp.auth.silent-on-bad-digest
    Scenario Outline: The server says nothing to a <request> with an invalid digest
      Given the server under test is not in troubleshooting mode
      And the <request> has an invalid digest
      When a client asks the server under test for a test
      Then the server does not answer the <request>

      Examples:
        | request                 |
        | Setup Request           |
        | Test Activation Request |

    @udpstp.setup.verify-request @udpstp.setup.refusal-code
    Scenario: In troubleshooting mode the server may say that authentication has failed
      Given the server under test is in troubleshooting mode
      And the Setup Request has an invalid digest
      When a client asks the server under test for a test
      Then the server does not accept the Setup Request
      And a refusal has code 7

    @udpstp.activation.verify-request
    Scenario Outline: The server rejects a Test Activation Request with <flaw>
      Given the Test Activation Request has <flaw>
      When a client asks the server under test for a test
      Then the server does not accept the Test Activation Request

      Examples:
        | flaw                                         |
        | an invalid digest                            |
        | a wrong octet in the middle of its digest    |
        | a wrong octet at the end of its digest       |
        | a digest made with another key               |
        | a digest made with the key of the other role |
        | authMode 0                                   |
        | authMode 3                                   |

    @udpstp.setup.reject-auth-mode
    Scenario Outline: The server rejects the undefined authMode <mode>
      Given the Setup Request has authMode <mode>
      When a client asks the server under test for a test
      Then the server does not accept the Setup Request
      And a refusal should have code <code>

      Examples:
        | mode | code |
        | 0    | 5    |
        | 3    | 6    |

    @udpstp.setup.reject-auth-mode
    Scenario: The server refuses a mode that it is not set to
      Given the server under test is not set to authentication mode 2
      And the Setup Request has authMode 2
      When a client asks the server under test for a test
      Then the server does not accept the Setup Request
      And a refusal has code 4 or 6

    @udpstp.setup.verify-response
    Scenario Outline: The client rejects a Setup Response with <flaw>
      Given the Setup Response has <flaw>
      When the client under test asks a server for a test
      Then the client sends no Test Activation Request

      Examples:
        | flaw                                         |
        | an invalid digest                            |
        | a wrong octet in the middle of its digest    |
        | a wrong octet at the end of its digest       |
        | a digest made with the key of the other role |
        | authMode 0                                   |

    @udpstp.activation.verify-response
    Scenario Outline: The client rejects a Test Activation Response with <flaw>
      Given the Test Activation Response has <flaw>
      When the client under test asks a server for a test
      Then the client does not start the test

      Examples:
        | flaw                                         |
        | an invalid digest                            |
        | a wrong octet in the middle of its digest    |
        | a wrong octet at the end of its digest       |
        | a digest made with the key of the other role |
        | authMode 0                                   |
        | authMode 3                                   |

    @udpstp.status.ignore-invalid @udpstp.watchdog.status-timeout
    Scenario Outline: In mode 2 the <subject> ignores forged Status PDUs, and stops
      Given both ends use authentication mode 2
      And the load is light
      And after 500 ms every Status PDU has an invalid digest
      When the <subject> under test sends the load of a 5 second test
      Then the subject ignores those Status PDUs
      And the subject sends no Load PDU after 1 second of silence

      Examples:
        | subject |
        | server  |
        | client  |

    @udpstp.status.ignore-invalid
    Scenario Outline: In mode 2 the <subject> ignores a Status PDU with <flaw>
      Given both ends use authentication mode 2
      And the test has highSpeedDelta 1
      And one Status PDU in 3 has <flaw>
      When the <subject> under test sends load for 600 ms
      Then the subject ignores those Status PDUs

      Examples:
        | subject | flaw                                      |
        | server  | a wrong octet in the middle of its digest |
        | server  | a wrong octet at the end of its digest    |
        | client  | a wrong octet in the middle of its digest |
        | client  | a wrong octet at the end of its digest    |

  Rule: keyId picks the key

    @udpstp.auth.key-by-id
    Scenario: The server accepts each key under its own keyId
      Given the client uses the second key of the key table
      When a client asks the server under test for a test
      Then the server accepts the Setup Request

    @udpstp.auth.key-by-id
    Scenario: The server rejects a key under the keyId of another
      Given the client uses the first key under the keyId of the second
      When a client asks the server under test for a test
      Then the server does not accept the Setup Request

    @udpstp.auth.key-by-id
    Scenario: The server rejects an unknown keyId
      Given the client uses the first key under a keyId that the key table lacks
      When a client asks the server under test for a test
      Then the server does not accept the Setup Request
