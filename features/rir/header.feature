@rir
Feature: The name and the header of a statistics file
  §2.1 to §2.4 of the NRO's extended allocation and assignment report.

  @rir.file.name
  Scenario: The name tells what the file is
    When the file under test is the RIR vector "an extended file"
    Then its name gives the registry, the format and a date

  @rir.file.order @rir.file.comments @rir.version.fields @rir.summary.fields
  Scenario: The header comes first
    When the file under test is the RIR vector "an extended file"
    Then the header lines come first, and comments take whole lines
    And the version line and the summaries have their fields

  @rir.version.records @rir.summary.counts @rir.version.period
  Scenario: The header describes the records
    When the file under test is the RIR vector "an extended file"
    Then the counts and the period of the header agree with the records

  @rir.file.name @rir.version.fields @rir.summary.fields @rir.version.records @rir.summary.counts @rir.version.period
  Scenario: The older format has the same header
    When the file under test is the RIR vector "an older file"
    Then its name gives the registry, the format and a date
    And the version line and the summaries have their fields
    And the counts and the period of the header agree with the records
