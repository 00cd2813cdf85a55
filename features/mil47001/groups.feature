@mil47001
Feature: Messages to several stations
  MIL-STD-2045-47001B 5.6.3 and 5.7.5.1. Each recipient answers for itself, from its own address.

  Background:
    Given the message goes to a multicast or broadcast address
    And the message asks for a machine acknowledgment

  @mil47001.response.machine @mil47001.ack.addressed @mil47001.ack.repeats-dtg
  Scenario: The receiver is one of the recipients of a multicast
    Given the message has 15 other recipients before the receiver
    When a station sends the message to the receiver under test
    Then the message gets a machine receipt or a CANTPRO
    And the acknowledgment goes to the originator, with the DTG of the message

  @mil47001.ack.recipients-only
  Scenario: The receiver is an information addressee of a multicast
    Given the message names the receiver as an information addressee only
    When a station sends the message to the receiver under test
    Then the next message is acknowledged
    And the information addressee has not acknowledged

  @mil47001.ack.addressed
  Scenario: The receiver overhears a multicast for other units
    Given the message has only other recipients
    When a station sends the message to the receiver under test, which owes no answer
    Then the next message is acknowledged
    And no unit that was not addressed has acknowledged
