@opstat
Feature: GET and the data format
  RFC 1856 §3.6, and RFC 1404 §6.1.

  @opstat.get.supports-1404 @opstat.get.framing
  Scenario: Tagged data are returned
    Given a client logs in to the server under test
    And it selects some of the data
    When it gets the data
    Then the data come in the encoding 1404, between 951 and 952

  @opstat.data.sections @opstat.data.ascii @opstat.data.label @opstat.data.within-label @opstat.data.device @opstat.data.tag-table @opstat.data.tag-periods @opstat.data.timestamp @opstat.data.tag-known @opstat.data.values
  Scenario: The data have the form of RFC 1404
    Given a client logs in to the server under test
    And it selects some of the data
    When it gets the data
    Then they are a label, a device and a data section, in ASCII
    And the label has valid times, between which the rows lie
    And the device and its tags are described in full
    And each row has a time, a known tag and its values

  @opstat.data.dotted-address
  Scenario: An IP address has dots
    Given a client logs in to the server under test
    And it selects some of the data
    When it gets the data
    Then the data are of an IP interface
    And its address is written with dots

  @opstat.get.unknown-tag
  Scenario: An unknown tag is an error
    Given a client logs in to the server under test
    And it selects some of the data
    When it asks "GET wireproof 1404"
    Then the unknown tag gets an error of GET

  @opstat.select.long-tags
  Scenario: A long unknown tag is an error too
    Given a client logs in to the server under test
    When it gets a tag of 500 characters that it was not given
    Then the answer is an error

  @opstat.get.unknown-encoding
  Scenario: An unknown encoding is refused
    Given a client logs in to the server under test
    And it selects some of the data
    When it gets the data in the encoding "WIREPROOF-NO-SUCH-CODE"
    Then the answer is 151
