@mil47001 @header
Feature: The twelve conditions
  MIL-STD-2045-47001B 5.7.2.2. The vectors are in vectors/mil47001.

  Scenario Outline: A codec <answer> the vector "<vector>"
    When the codec under test is given the vector "<vector>"
    Then the codec <answer> it

    @mil47001.condition.originator-for-ack
    Examples:
      | vector                        | answer  |
      | no originator and no request  | accepts |
      | request without an originator | rejects |

    @mil47001.condition.urn-excludes-name @mil47001.condition.urn-without-name
    Examples:
      | vector              | answer  |
      | addresses by number | accepts |

    @mil47001.condition.name-without-urn @mil47001.condition.name-excludes-urn
    Examples:
      | vector            | answer  |
      | addresses by name | accepts |

    @mil47001.condition.urn-excludes-name @mil47001.condition.name-excludes-urn
    Examples:
      | vector                                | answer  |
      | originator with number and name       | rejects |
      | second recipient with number and name | rejects |
      | reference with number and name        | rejects |
      | Table B-1                             | rejects |

    @mil47001.condition.name-without-urn @mil47001.condition.urn-without-name
    Examples:
      | vector                                  | answer  |
      | originator with neither number nor name | rejects |
      | information addressee with neither      | rejects |

    @mil47001.condition.information-needs-recipient
    Examples:
      | vector                               | answer  |
      | broadcast                            | accepts |
      | information addressee in a broadcast | rejects |

    @mil47001.condition.size-when-concatenated
    Examples:
      | vector                        | answer  |
      | two messages with sizes       | accepts |
      | second message without a size | rejects |

    @mil47001.condition.cantco-reason
    Examples:
      | vector                     | answer  |
      | CANTCO with its reason     | accepts |
      | WILCO without a reason     | accepts |
      | WILCO with a CANTCO reason | rejects |

    @mil47001.condition.cantpro-reason
    Examples:
      | vector                                | answer  |
      | CANTPRO with its reason               | accepts |
      | machine receipt with a CANTPRO reason | rejects |

    @mil47001.condition.amplification
    Examples:
      | vector                    | answer  |
      | HAVCO with amplification  | accepts |
      | OPRACK with amplification | rejects |

    @mil47001.condition.dtg-for-ack
    Examples:
      | vector                         | answer  |
      | request with a DTG             | accepts |
      | request without a DTG          | rejects |
      | operator request without a DTG | rejects |

    @mil47001.condition.unique-dtg
    Examples:
      | vector                            | answer  |
      | same second, with extensions      | accepts |
      | same second, without an extension | rejects |
      | same second and same extension    | rejects |
