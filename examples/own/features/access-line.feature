Feature: Our access line
  Run from the folder above this one: npx wireproof run features --steps steps.mjs

  @udpstp.rate.finds-capacity
  Scenario: The server measures our slowest product
    Given our 8 Mbit/s access line
    When a client runs a 5 second downstream test against the server under test
    Then the measured capacity is within 2% of 8 Mbit/s
    And the subject has sent no payload of more than 1232 octets

  @mil47001.header.complete
  Scenario: A header that was cut short in the field is refused
    When the codec under test is given the vector "cut after the originator"
    Then the codec rejects it
