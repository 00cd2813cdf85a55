@opstat
Feature: A client
  The client under test talks to wireproof's server, which takes each liberty that RFC 1856 leaves it.

  @opstat.session.login-first @opstat.login.form @opstat.login.auth-follows @opstat.select.form @opstat.get.form @opstat.text.printable
  Scenario: The client logs in and fetches
    When the client under test fetches some data
    Then the client starts with a well-formed LOGIN, and answers the challenge with AUTH
    And its SELECT and GET are well formed and printable

  @opstat.reply.success-understood @opstat.select.client-remembers
  Scenario: The client goes from the login to the data
    When the client under test fetches some data
    Then the client goes on after each success
    And its GET names the tag of its SELECT

  @opstat.reply.success-understood
  Scenario: The client goes from the login to the list
    When the client under test lists some data
    Then the client goes on after each success

  @opstat.client.translates-request @opstat.select.client-gmt
  Scenario Outline: The client selects <data> as it was told
    When the client under test fetches <data>
    Then the client asks for what it was told to

    Examples:
      | data                |
      | some data           |
      | the data of a month |

  @opstat.client.translates-request
  Scenario: A password may have several words
    Given the password is "Cow MOO, 2 dogs #%s"
    When the client under test fetches some data
    Then the client logs in as it was told to

  @opstat.client.known-commands
  Scenario: The client keeps to the commands of the RFC
    When the client under test fetches some data
    Then the client sends only the commands of the RFC

  @opstat.exit.form
  Scenario: The client leaves with a plain EXIT
    When the client under test fetches some data
    Then the client has sent EXIT
    And that command has no arguments

  @opstat.client.translates-request @opstat.list.form
  Scenario: The client lists
    When the client under test lists some data
    Then its LIST is well formed
    And the client asks for what it was told to

  @opstat.client.passes-on
  Scenario Outline: The client <asks>, and passes all of them on
    When the client under test <asks>
    Then the client gives its user all that has come

    Examples:
      | asks              |
      | fetches some data |
      | lists some data   |

  @opstat.client.passes-on
  Scenario: Data may be long
    When the client under test fetches the data of a month
    Then the client fares as well as with a plain server

  @opstat.client.passes-on
  Scenario Outline: Values may need <bits> bits
    Given the values have <digits> in front
    When the client under test fetches some data
    Then the client fares as well as with a plain server

    Examples:
      | bits | digits |
      | 32   | 300    |
      | 40   | 98765  |

  @opstat.client.waits-for-reply
  Scenario: A command during another may be ignored
    Given the server is slow, and ignores a command that comes before it has answered
    When the client under test fetches some data
    Then the client has lost nothing by that

  @opstat.reply.bare-codes
  Scenario Outline: Codes need no text when the client <asks>
    Given the server sends its codes without a text
    When the client under test <asks>
    Then the client fares as well as with a plain server

    Examples:
      | asks              |
      | fetches some data |
      | lists some data   |

  @opstat.reply.any-text
  Scenario: The text of a code means nothing
    Given the server gives its codes the text "110 120 150: no error, not failed, not invalid; END-DATA and 952 mark the end"
    When the client under test fetches some data
    Then the client fares as well as with a plain server

  @opstat.login.any-challenge
  Scenario Outline: The challenge may be "<challenge>"
    Given the server challenges with "<challenge>"
    When the client under test fetches some data
    Then the client fares as well as with a plain server

    Examples:
      | challenge                     |
      |                               |
      | 110 or 910, that is up to you |

  @opstat.select.long-tags
  Scenario: A tag may be long
    Given the server gives tags of 1500 characters
    When the client under test fetches some data
    Then the client gets the tag that it was given

  @opstat.select.any-tag
  Scenario Outline: A tag may be <tag>
    Given the server gives the tag "<tag>"
    When the client under test fetches some data
    Then the client gets the tag that it was given

    Examples:
      | tag                   |
      | 007                   |
      | TAGa-%s$*#;,:/='.zTAG |

  @opstat.text.controls-ignored
  Scenario Outline: Control characters in <place> are ignored
    Given the server puts control characters into <place>
    When the client under test fetches some data
    Then the client overlooks them

    Examples:
      | place                  |
      | its tag                |
      | its codes and keywords |
      | the values             |

  @opstat.text.controls-ignored
  Scenario: A CR is a control character too
    When the client under test fetches some data
    Then the client fares as well as when the lines end without CR

  @opstat.get.reads-to-end
  Scenario Outline: The data <form>
    Given the data <form>
    When the client under test fetches some data
    Then the client fares as well as with a plain server

    Examples:
      | form                                                  |
      | come in two device sections                           |
      | have comments that read like the end of an answer     |
      | have a field on each line, and the values 150 and 952 |

  @opstat.list.needs-end
  Scenario: A list may be empty
    Given the list is empty
    When the client under test lists some data
    Then the client fares as well as with a plain server
