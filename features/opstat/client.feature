@opstat
Feature: A client
  The client under test talks to wireproof's server, which takes each liberty that RFC 1856 leaves it.

  @opstat.session.login-first @opstat.login.form @opstat.login.auth-follows @opstat.select.form @opstat.get.form @opstat.text.printable
  Scenario: The client logs in and fetches
    When the client under test fetches some data
    Then the client starts with a well-formed LOGIN, and answers the challenge with AUTH
    And its SELECT and GET are well formed and printable

  @opstat.exit.form
  Scenario: The client leaves with a plain EXIT
    When the client under test fetches some data
    Then the client has sent EXIT
    And that command has no arguments

  @opstat.list.form
  Scenario: The client lists
    When the client under test lists some data
    Then its LIST is well formed

  @opstat.reply.bare-codes
  Scenario: Codes need no text
    Given the server sends its codes without a text
    When the client under test fetches some data
    Then the client gets the tag that it was given

  @opstat.select.long-tags
  Scenario: A tag may be long
    Given the server gives tags of 200 characters
    When the client under test fetches some data
    Then the client gets the tag that it was given

  @opstat.text.controls-ignored
  Scenario: Control characters in an answer are ignored
    Given the server puts control characters into its tag
    When the client under test fetches some data
    Then the client gets the tag that it was given

  @opstat.reply.errors-understood
  Scenario Outline: <code> in answer to <command> is an error
    Given the server answers <command> with <code>
    When the client under test fetches some data
    Then the client does not go on to <next>

    Examples:
      | command | code | next   |
      | AUTH    | 110  | SELECT |
      | AUTH    | 113  | SELECT |
      | SELECT  | 120  | GET    |

  @opstat.get.discards-on-error
  Scenario: Data that an error follows are discarded
    Given the server follows the data with the error 150
    When the client under test fetches some data
    Then the client keeps none of the data
