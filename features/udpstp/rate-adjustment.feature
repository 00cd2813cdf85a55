@udpstp
Feature: Rate adjustment
  RFC 9946 §5.1 and §8.1, with RFC 9097 §8.1. The server searches for the capacity of the path, in either direction.

  Rule: The server takes one of three decisions

    @udpstp.rate.increase-when-clear
    Scenario Outline: The server speeds up on a clear path, <direction>
      Given a path of 30 Mbit/s with 10 ms delay and a 40 ms queue
      And the client asks for highSpeedDelta 2
      When the server under test <part> load for 1500 ms
      Then the sending rate rises while the path is clear

      Examples:
        | direction  | part     |
        | downstream | sends    |
        | upstream   | receives |

    @udpstp.rate.hold-between-thresholds
    Scenario Outline: The server holds its rate under moderate delay, <direction>
      Given a path of 30 Mbit/s with 5 ms delay and a 40 ms queue
      And the client asks for highSpeedDelta 1
      And after 500 ms the delay of the Load PDUs becomes 55 ms
      When the server under test <part> load for 2 s
      Then the sending rate holds while the delay is between the thresholds

      Examples:
        | direction  | part     |
        | downstream | sends    |
        | upstream   | receives |

    @udpstp.rate.decrease-when-congested
    Scenario Outline: The server slows down under <impairment>, <direction>
      Given a path of 50 Mbit/s with 5 ms delay and a 40 ms queue
      And the client asks for highSpeedDelta 1
      And after 1200 ms <change>
      When the server under test <part> load for 3 s
      Then the sending rate falls while the path is congested

      Examples:
        | direction  | part     | impairment | change                                    |
        | downstream | sends    | long delay | the delay of the Load PDUs becomes 130 ms |
        | upstream   | receives | long delay | the delay of the Load PDUs becomes 130 ms |
        | downstream | sends    | heavy loss | the capacity becomes 5 Mbit/s             |
        | upstream   | receives | heavy loss | the capacity becomes 5 Mbit/s             |

    @udpstp.rate.back-off-without-status
    Scenario: The server slows down when it hears nothing
      Given a path of 20 Mbit/s with 5 ms delay and a 40 ms queue
      And after 1500 ms the path stops carrying Status PDUs
      When the server under test sends load for 2500 ms
      Then the sending rate falls while no Status PDU arrives

  Rule: The search has a fast and a single-step mode

    @udpstp.rate.back-off-on-congestion @udpstp.rate.finds-capacity
    Scenario Outline: The server backs off once congestion is confirmed, <direction>
      Given a path of 20 Mbit/s with 10 ms delay and a 40 ms queue
      When a client runs a 5 second <direction> test against the server under test
      Then the sending rate falls after 3 consecutive congested trial intervals
      And the measured capacity is within 2% of 20 Mbit/s

      Examples:
        | direction  |
        | downstream |
        | upstream   |

    @udpstp.rate.two-modes
    Scenario Outline: The server climbs in single steps after congestion, <direction>
      Given a path of 40 Mbit/s with 5 ms delay and a 40 ms queue
      When the server under test <part> load for 2500 ms
      Then the sending rate moves in smaller steps after congestion is confirmed

      Examples:
        | direction  | part     |
        | downstream | sends    |
        | upstream   | receives |

    @udpstp.rate.congestion-threshold
    Scenario Outline: With slowAdjThresh <threshold>, fast mode outlasts <count> congested trial intervals
      Given a path of 50 Mbit/s with 5 ms delay and a 40 ms queue
      And the client asks for highSpeedDelta 4
      And the client asks for slowAdjThresh <threshold>
      And the path loses 15 Load PDUs in each of trial intervals 6 to <last>
      When the server under test receives load for 1500 ms
      Then the sending rate goes on in large steps

      Examples:
        | threshold | count | last |
        | 3         | 2     | 7    |
        | 5         | 4     | 9    |

    @udpstp.rate.algorithm-c-multiplies @udpstp.rate.finds-capacity
    Scenario: Algorithm C multiplies the rate, and finds the capacity
      Given a path of 30 Mbit/s with 5 ms delay and a 40 ms queue
      And the client asks for algorithm C
      And the client asks for highSpeedDelta 2
      When a client runs a 5 second upstream test against the server under test
      Then the steps of the sending rate grow
      And the measured capacity is within 2% of 30 Mbit/s

    @udpstp.rate.fixed-stays
    Scenario Outline: The rate of a fixed-rate test stays, <direction>
      Given the server under test takes the key for that of an operator
      And the client asks for the fixed rate of row 5
      When the server under test <part> load for 1500 ms
      Then the sending rate does not change

      Examples:
        | direction  | part     |
        | downstream | sends    |
        | upstream   | receives |

  Rule: The search finds the capacity

    @udpstp.rate.finds-capacity
    Scenario Outline: Low steady loss does not stall the search, <direction>
      Given a path of 20 Mbit/s with 10 ms delay and a 40 ms queue
      And the path loses 2% of the Load PDUs
      When the server under test <part> the load of a 5 second test
      Then the measured capacity is within 2% of 19.6 Mbit/s

      Examples:
        | direction  | part     |
        | downstream | sends    |
        | upstream   | receives |

    @udpstp.rate.finds-capacity
    Scenario Outline: The search finds the capacity of a long path, <direction>
      Given a path of 15 Mbit/s with 100 ms delay and a 40 ms queue
      When the server under test <part> the load of a 5 second test
      Then the measured capacity is within 2% of 15 Mbit/s

      Examples:
        | direction  | part     |
        | downstream | sends    |
        | upstream   | receives |

    @udpstp.rate.finds-capacity
    Scenario Outline: The search finds the capacity under <jitter>, <direction>
      Given a path of 15 Mbit/s with 10 ms delay and a 40 ms queue
      And the Load PDUs meet 3 ms of <jitter>
      When the server under test <part> the load of a 5 second test
      Then the measured capacity is within 2% of 15 Mbit/s

      Examples:
        | direction  | part     | jitter                    |
        | downstream | sends    | jitter                    |
        | upstream   | receives | jitter that reorders them |

    @udpstp.rate.finds-capacity
    Scenario Outline: The search follows a capacity that goes from <before> to <after>, <direction>
      Given a path of <before> with 5 ms delay and a 40 ms queue
      And after 2 s the capacity becomes <after>
      When the server under test <part> the load of a 5 second test
      Then the last sub-interval measures within 2% of <after>

      Examples:
        | direction  | part     | before    | after     |
        | downstream | sends    | 10 Mbit/s | 20 Mbit/s |
        | upstream   | receives | 20 Mbit/s | 10 Mbit/s |

    @udpstp.security.limit-rate
    Scenario: The server keeps to its own rate limit on a faster path
      Given a path of 50 Mbit/s with 5 ms delay and a 40 ms queue
      And the server under test limits its rate
      When the server under test sends load for 2500 ms
      Then no sub-interval measures more than that limit
