@udpstp
Feature: The Sending Rate Table
  RFC 9946 §6.1 and §8.1, with RFC 9097 §8.1. Upstream the server states each rate, which shows its table row by row.

  Rule: The rows ascend, and keep to the size limits

    Background:
      Given the client tries for trialInt 5
      And the client tries for lowThresh 2000
      And the client tries for upperThresh 4000

    @udpstp.table.recommended-steps @udpstp.table.prebuilt @udpstp.load.packet-size-limit
    Scenario: The rows up to 1 Gbit/s
      Given the client asks for highSpeedDelta 1
      When the server under test climbs to 1 Gbit/s on a clear path
      Then each rate is above the one before
      And the rates from 1 Mbit/s to 1 Gbit/s are 1 Mbit/s apart
      And no packet exceeds the size limit

    @udpstp.table.recommended-steps @udpstp.table.prebuilt @udpstp.load.packet-size-limit
    Scenario: The first rows with the traditional MTU
      Given the server under test is set to the traditional MTU
      And the client asks for highSpeedDelta 1
      When the server under test climbs to 260 Mbit/s on a clear path
      Then each rate is above the one before
      And the rates from 1 Mbit/s to 1 Gbit/s are 1 Mbit/s apart
      And no packet exceeds the size limit

    @udpstp.table.recommended-high-steps @udpstp.table.prebuilt @udpstp.status.carries-sending-rate
    Scenario: The rows above 1 Gbit/s
      Given the client asks for highSpeedDelta 250
      When the server under test climbs to the top of its table on a clear path
      Then each rate is above the one before
      And the rates from 1 Gbit/s to 10 Gbit/s are 100 Mbit/s apart
      And every Status PDU gives the client a rate

    @udpstp.load.packet-size-limit @udpstp.table.prebuilt
    Scenario: Without the jumbo bit no row has jumbo packets
      Given the server under test is set against jumbo datagrams
      And the client asks for highSpeedDelta 250
      When the server under test climbs to the top of its table on a clear path
      Then each rate is above the one before
      And no packet exceeds the size limit

    @udpstp.load.packet-size-limit @udpstp.table.prebuilt
    Scenario: With the traditional MTU alone no row has jumbo packets
      Given the server under test is set against jumbo datagrams
      And the server under test is set to the traditional MTU
      And the client asks for highSpeedDelta 250
      When the server under test climbs to the top of its table on a clear path
      Then each rate is above the one before
      And no packet exceeds the size limit

    @udpstp.table.prebuilt
    Scenario: Algorithm C stops at the last row
      Given the client asks for algorithm C
      When the server under test climbs to the top of its table on a clear path
      Then each rate is above the one before

  Rule: A row is the same in both directions

    @udpstp.table.recommended-first-row
    Scenario: The first row is 0.5 Mbit/s
      When the server under test goes through the control phase of an upstream test
      Then the response gives the client 500 kbit/s

    @udpstp.load.uses-own-table
    Scenario Outline: The server sends row <row> as it would have a client send it
      When the server under test sends load from row <row>, which it has given a client before
      Then the server sends the bursts of that row, at their intervals

      Examples:
        | row |
        | 3   |
        | 10  |
        | 27  |
        | 103 |
