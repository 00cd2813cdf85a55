@rir
Feature: The records of a statistics file
  §2.5 to §4 of the NRO's extended allocation and assignment report.

  @rir.record.fields @rir.record.registry @rir.record.country @rir.record.type @rir.record.start @rir.record.value
  Scenario: A record says who has what
    When the file under test is the RIR vector "an extended file"
    Then each record has its fields, with the registry of the file and a country
    And each record gives a range of AS numbers or addresses

  @rir.record.date @rir.record.status @rir.holder.given @rir.available.country
  Scenario: A record says since when, and how
    When the file under test is the RIR vector "an extended file"
    Then each record has a date and a status
    And each allocation names its holder, and no available resource a country

  @rir.record.no-overlap
  Scenario: A registry lists each resource once
    When the file under test is the RIR vector "an extended file"
    Then no resource is listed twice

  @rir.record.fields @rir.record.registry @rir.record.country @rir.record.no-overlap
  Scenario: A union has the records of all registries
    When the file under test is the RIR vector "a union of the NRO"
    Then each record has its fields, with the registry of the file and a country
    And no resource is listed twice

  @rir.union.no-overlap
  Scenario: Each resource is with one registry
    When the file under test is the RIR vector "two registries side by side"
    Then no resource is listed by two registries
