Feature: Toy

  @toy.pong.number
  Scenario: The number comes back
    When a caller sends PING 41 to the echoer under test
    Then the PONG has the same number

  @toy.pong.sent
  Scenario: A PING is answered
    When a caller sends PING 7 to the echoer under test
    Then a PONG comes
