@mrt
Feature: Logged BGP sessions
  RFC 6396 §2, §3 and §4.4, and RFC 8050 §3.

  @mrt.header.length @mrt.type.defined @mrt.header.microseconds
  Scenario: Records follow each other without a gap
    When the file under test is the MRT vector "a BGP session"
    Then each record is of a defined type, and as long as its header says
    And the microseconds come first

  @mrt.bgp4mp.peers @mrt.message.whole @mrt.message.well-formed
  Scenario: Messages are logged whole
    When the file under test is the MRT vector "a BGP session"
    Then each record names both peers, and holds one whole message
    And the parts of each message add up

  @mrt.message.as2 @mrt.message.as4 @mrt.add-path.messages
  Scenario: The subtype tells how to read a message
    When the file under test is the MRT vector "a BGP session"
    Then the AS numbers of a message are as wide as its subtype says
    And prefixes have Path Identifiers just under the ADDPATH subtypes

  @mrt.state.fields @mrt.state.values
  Scenario: State changes are logged
    When the file under test is the MRT vector "a BGP session"
    Then each state change names two states of RFC 4271

  @mrt.bgp4mp.peers @mrt.message.whole @mrt.message.as2 @mrt.message.as4 @mrt.add-path.messages
  Scenario: The collector's own messages are logged alike
    When the file under test is the MRT vector "what the collector itself sends"
    Then each record names both peers, and holds one whole message
    And the AS numbers of a message are as wide as its subtype says
    And prefixes have Path Identifiers just under the ADDPATH subtypes

  @mrt.message.well-formed
  Scenario: The example of the RFC, with its length mended
    When the file under test is the MRT vector "figure 16, with its length mended"
    Then the parts of each message add up
