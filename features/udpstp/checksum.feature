@udpstp
Feature: Checksums and lower layers
  RFC 9946 §5 and §5.6. UDP's checksum is required; the protocol's own checkSum is optional.

  @udpstp.checksum.udp @udpstp.ip.dont-fragment @udpstp.load.not-ect
  Scenario Outline: The <subject> sends its load in proper IP packets
    Given the IP and UDP headers can be seen and set
    When the <subject> under test sends load for 1 s
    Then every packet has the DF bit, a UDP checksum and no ECN mark

    Examples:
      | subject |
      | server  |
      | client  |

  @udpstp.load.not-ect @udpstp.checksum.udp @udpstp.ip.dont-fragment
  Scenario: The server sends no ECN mark, even if it is asked to
    Given the IP and UDP headers can be seen and set
    And the client tries for dscpEcn 2
    When the server under test sends load for 300 ms
    Then every packet has the DF bit, a UDP checksum and no ECN mark

  @udpstp.checksum.correct
  Scenario Outline: The <subject> fills checkSum correctly when it <part> load
    Given the <subject> under test uses the optional checkSum
    And the peer fills the optional checkSum
    And the load is light
    When the <subject> under test <part> load for 300 ms
    Then the subject has filled checkSum
    And every checkSum of the subject is correct

    Examples:
      | subject | part     |
      | server  | sends    |
      | server  | receives |
      | client  | sends    |
      | client  | receives |

  @udpstp.checksum.accept-correct
  Scenario Outline: The <subject> takes PDUs with a correct checkSum in <test> test
    Given the peer fills the optional checkSum
    And the load is light
    When the <subject> under test goes through the control phase of <test> test
    Then the subject acts on the PDUs of its peer

    Examples:
      | subject | test         |
      | server  | an upstream  |
      | server  | a downstream |
      | client  | an upstream  |
      | client  | a downstream |

  @udpstp.checksum.discard-invalid
  Scenario Outline: The server discards a <request> with a wrong checkSum
    Given the server under test uses the optional checkSum
    And the <request> has a wrong checkSum
    When a client asks the server under test for a test
    Then the server does not accept the <request>

    Examples:
      | request                 |
      | Setup Request           |
      | Test Activation Request |

  @udpstp.checksum.discard-invalid
  Scenario: Even in troubleshooting mode the server says nothing to a wrong checkSum
    Given the server under test uses the optional checkSum
    And the server under test is in troubleshooting mode
    And the Setup Request has a wrong checkSum
    When a client asks the server under test for a test
    Then the server does not answer the Setup Request

  @udpstp.checksum.discard-invalid
  Scenario: The client discards a Setup Response with a wrong checkSum
    Given the client under test uses the optional checkSum
    And the Setup Response has a wrong checkSum
    When the client under test asks a server for a test
    Then the client sends no Test Activation Request

  @udpstp.checksum.discard-invalid
  Scenario: The client discards a Test Activation Response with a wrong checkSum
    Given the client under test uses the optional checkSum
    And the Test Activation Response has a wrong checkSum
    When the client under test asks a server for a test
    Then the client does not start the test

  @udpstp.checksum.discard-invalid
  Scenario Outline: The <subject> discards <data> PDUs with a wrong checkSum
    Given the <subject> under test uses the optional checkSum
    And the peer sends at most 5 Mbit/s
    And the test has highSpeedDelta 1
    And one <data> PDU in 7 has a wrong checkSum
    When the <subject> under test <part> load for 1 s
    Then the subject discards the PDUs with a wrong checkSum

    Examples:
      | subject | part     | data   |
      | server  | receives | Load   |
      | server  | sends    | Status |
      | client  | receives | Load   |
      | client  | sends    | Status |
