@opstat
Feature: A client meets a failure
  wireproof's server refuses a command, takes its output back, or goes away in the middle of it.

  @opstat.reply.errors-understood
  Scenario Outline: <code> in answer to <command> is an error
    Given the server answers <command> with <code>
    When the client under test fetches some data
    Then the client does not go on to <next>

    Examples:
      | command | code | next   |
      | LOGIN   | 113  | AUTH   |
      | AUTH    | 110  | SELECT |
      | AUTH    | 113  | SELECT |

  @opstat.reply.errors-understood
  Scenario: 120 in answer to SELECT is an error
    Given the server answers SELECT with 120
    When the client under test fetches some data
    Then the client does not go on to GET
    And the client waits for nothing more

  @opstat.select.further-errors
  Scenario: 129 in answer to SELECT is an error too
    Given the server answers SELECT with 129
    When the client under test fetches some data
    Then the client does not go on to GET
    And the client waits for nothing more

  @opstat.reply.errors-understood
  Scenario Outline: <code> ends the answer to <command>
    Given the server answers <command> with <code>
    When the client under test <asks> some data
    Then the client waits for nothing more

    Examples:
      | asks    | command | code |
      | fetches | GET     | 150  |
      | fetches | GET     | 151  |
      | lists   | LIST    | 140  |
      | lists   | LIST    | 141  |

  @opstat.get.discards-on-error
  Scenario Outline: Data that <code> follows are discarded
    Given the server follows the data with the error <code>
    When the client under test fetches some data
    Then the client keeps none of the data

    Examples:
      | code |
      | 150  |
      | 159  |

  @opstat.get.discards-on-error
  Scenario: Data that an error without a text follows are discarded
    Given the server follows the data with the error 150
    And the server sends its codes without a text
    When the client under test fetches some data
    Then the client keeps none of the data

  @opstat.get.discards-on-error
  Scenario: Data that an error breaks off are discarded
    Given the server breaks off the data with the error 150, and closes
    When the client under test fetches some data
    Then the client keeps none of the data

  @opstat.list.discards-on-error
  Scenario: A list that an error follows is discarded
    Given the server follows the list with the error 140
    When the client under test lists some data
    Then the client keeps none of the data

  @opstat.get.needs-end
  Scenario Outline: The server <leaves> the connection <place> of the data
    Given the server <leaves> the connection "<place>" of its output
    When the client under test fetches some data
    Then the client does not take that for the end of the output

    Examples:
      | leaves | place                   |
      | closes | within a line           |
      | closes | between two lines       |
      | closes | before the last keyword |
      | closes | before the last code    |
      | resets | between two lines       |

  @opstat.list.needs-end
  Scenario Outline: The server <leaves> the connection <place> of a list
    Given the server <leaves> the connection "<place>" of its output
    When the client under test lists some data
    Then the client does not take that for the end of the output

    Examples:
      | leaves | place                |
      | closes | within a line        |
      | closes | between two lines    |
      | closes | before the last code |

  @opstat.get.needs-end
  Scenario: A pause is not the end of the data
    Given the server pauses for 1500 ms "between two lines" of its output
    When the client under test fetches some data
    Then the client gives its user all of the output or none
