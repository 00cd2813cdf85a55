@mrt
Feature: Other protocols, and deprecated types
  RFC 6396 §4.1, §4.5, §4.6 and Appendix B.

  @mrt.ospf.fields @mrt.ospfv3.fields @mrt.isis.pdu
  Scenario: OSPF and IS-IS packets are logged whole
    When the file under test is the MRT vector "OSPF and IS-IS"
    Then each OSPF packet is whole, behind its addresses
    And each IS-IS PDU follows the header at once

  @mrt.info.subtype @mrt.info.utf-8
  Scenario: Informational records carry text
    When the file under test is the MRT vector "the deprecated types"
    Then each informational record has the subtype 0 and UTF-8 text

  @mrt.old-bgp.fields @mrt.old-bgp.file-name @mrt.entry.fields @mrt.rip.fields
  Scenario: Old archives can still be read
    When the file under test is the MRT vector "the deprecated types"
    Then each deprecated record has the fields of its subtype
