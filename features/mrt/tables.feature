@mrt
Feature: Table dumps
  RFC 6396 §4.2 and §4.3, and RFC 8050 §4.

  @mrt.peer-table.first @mrt.peer-table.fields @mrt.peer-table.view-name
  Scenario: The peers come first
    When the file under test is the MRT vector "a table dump of version 2"
    Then a sound table of peers comes first

  @mrt.rib.sequence @mrt.rib.prefix @mrt.rib.fields @mrt.rib.peer-index @mrt.rib.attributes @mrt.rib.as-width
  Scenario: A RIB record holds the routes to one prefix
    When the file under test is the MRT vector "a table dump of version 2"
    Then the RIB records are numbered in turn, and filled by a prefix and its entries
    And each entry has a known peer, and attributes with AS numbers of 4 octets

  @mrt.rib.mp-reach @mrt.add-path.entries
  Scenario: An entry leaves out what its record says
    When the file under test is the MRT vector "a table dump of version 2"
    Then MP_REACH_NLRI holds only the next hop
    And entries have a Path Identifier just under the ADDPATH subtypes

  @mrt.rib.sequence @mrt.rib.prefix @mrt.rib.fields @mrt.rib.peer-index @mrt.rib.attributes @mrt.rib.as-width @mrt.add-path.entries
  Scenario: Multicast and generic RIBs follow the same rules
    When the file under test is the MRT vector "multicast and generic RIBs"
    Then the RIB records are numbered in turn, and filled by a prefix and its entries
    And each entry has a known peer, and attributes with AS numbers of 4 octets
    And entries have a Path Identifier just under the ADDPATH subtypes

  @mrt.table-dump.sequence @mrt.table-dump.status @mrt.table-dump.fields @mrt.table-dump.as-width
  Scenario: The first version has a record for each route
    When the file under test is the MRT vector "a table dump of version 1"
    Then the entries are numbered in turn, with the Status 1
    And each entry is filled by its fields, with AS numbers of 2 octets
