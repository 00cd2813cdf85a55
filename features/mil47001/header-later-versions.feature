@mil47001 @header
Feature: The versions after D change 1
  MIL-STD-2045-47001D change 1, 5.5.6.4. They keep its table, and a reader skips what they put into the Future Use groups.

  Scenario Outline: A codec <answer> the vector "<vector>"
    When the codec under test is given the vector "<vector>"
    Then the codec <answer> it

    @mil47001.d1.header.later-version @revision-d1
    Examples:
      | vector                                     | answer  |
      | version 5 without a Future Use group       | accepts |
      | version 6 with a group in each message     | accepts |
      | version 10 with a group after the messages | accepts |
      | version 14 with all 15 groups              | accepts |
      | version 5 with a group of 2049 bits        | accepts |

    @mil47001.d1.header.later-version @revision-d1
    Examples:
      | vector                                     | answer  |
      | version 5 with a group before the messages | accepts |

    @mil47001.d1.condition.urn-excludes-name @mil47001.d1.condition.name-excludes-urn @revision-d1
    Examples:
      | vector                                  | answer  |
      | version 5 with an address of both kinds | rejects |
