@udpstp
Feature: Rate adjustment
  RFC 9946 §5.1 and §8.1, with RFC 9097 §8.1 and Appendix A. After each trial interval the server takes one decision.

  Each table is a script: what the trial intervals hold, and what the rate has to do after them. A few clear intervals
  come before it. Delays are variations in milliseconds, a number under "rate" counts rows, and a parameter stands for
  its value in the server's response.

  Rule: The thresholds decide between three paths

    Background:
      Given the client asks for highSpeedDelta 4
      And the client asks for slowAdjThresh 1

    @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario Outline: Only loss above seqErrThresh <threshold> is congestion, <direction>
      Given the client tries for seqErrThresh <threshold>
      When the server under test <part> load through these trial intervals:
        | times | lost             | rate  |
        | 3     | 0                | rises |
        | 1     | 70000            | falls |
        | 1     | seqErrThresh - 1 | rises |
        | 1     | seqErrThresh     | rises |
        | 1     | seqErrThresh + 1 | falls |
        | 1     | 0                | rises |
        | 1     | 65536            | falls |
      Then the sending rate moves as that table says

      Examples:
        | direction  | part     | threshold |
        | downstream | sends    | 0         |
        | downstream | sends    | 10        |
        | downstream | sends    | 300       |
        | upstream   | receives | 4         |
        | upstream   | receives | 300       |

    @udpstp.rate.hold-between-thresholds @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested @udpstp.rate.hold-when-undecided
    Scenario Outline: Reported delay meets lowThresh <low> and upperThresh <upper>, with useOwDelVar <choice>
      Given the client tries for lowThresh <low>
      And the client tries for upperThresh <upper>
      And the client asks for useOwDelVar <choice>
      When the server under test sends load through these trial intervals:
        | times | lost | delay           | rate  |
        | 3     |      | 0               | rises |
        | 1     | 1000 | 0               | falls |
        | 1     |      | lowThresh - 1   | rises |
        | 1     |      | lowThresh + 1   | stays |
        | 1     |      | upperThresh - 1 | stays |
        | 1     |      | upperThresh + 1 | falls |
        | 1     | 1000 | lowThresh + 1   | falls |
        | 1     |      | 0               | rises |
        | 1     |      | lowThresh       | stays |
        | 1     |      | upperThresh     | stays |
        | 1     |      | none            | stays |
      Then the sending rate moves as that table says

      Examples:
        | low   | upper | choice |
        | 8     | 20    | 1      |
        | 8     | 20    | 0      |
        | 300   | 400   | 1      |
        | 20000 | 30000 | 0      |

    @udpstp.rate.hold-between-thresholds @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario Outline: Measured delay meets lowThresh <low> and upperThresh <upper>, with useOwDelVar <choice>
      Given the client tries for lowThresh <low>
      And the client tries for upperThresh <upper>
      And the client asks for useOwDelVar <choice>
      When the server under test receives load through these trial intervals:
        | times | lost | delay            | rate  |
        | 3     |      | 0                | rises |
        | 1     | 1000 | 0                | falls |
        | 1     |      | lowThresh - 40   | rises |
        | 1     |      | lowThresh + 20   | stays |
        | 1     |      | upperThresh - 40 | stays |
        | 1     |      | upperThresh + 20 | falls |
        | 1     |      | lowThresh - 1    | rises |
        | 1     |      | lowThresh + 1    | stays |
        | 1     |      | upperThresh - 1  | stays |
        | 1     |      | upperThresh + 1  | falls |
      Then the sending rate moves as that table says

      Examples:
        | low | upper | choice |
        | 100 | 200   | 1      |
        | 100 | 200   | 0      |

    @udpstp.rate.delay-choice @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario Outline: With useOwDelVar <choice> the search goes by <counts>, <direction>
      Given the client asks for useOwDelVar <choice>
      When the server under test <part> load through these trial intervals:
        | times | lost | <counts>         | <other>          | rate  |
        | 3     |      | 0                | 0                | rises |
        | 1     | 1000 | 0                | 0                | falls |
        | 1     |      | 0                | upperThresh + 40 | rises |
        | 1     |      | upperThresh + 40 | 0                | falls |
        | 1     |      | lowThresh + 20   | 0                | stays |
      Then the sending rate moves as that table says

      Examples:
        | direction  | part     | choice | counts        | other         |
        | downstream | sends    | 1      | one-way delay | round trip    |
        | downstream | sends    | 0      | round trip    | one-way delay |
        | upstream   | receives | 1      | one-way delay | round trip    |
        | upstream   | receives | 0      | round trip    | one-way delay |

    @udpstp.rate.not-by-least-delay @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario: One prompt Load PDU among late ones does not hide their delay
      Given the client asks for useOwDelVar 1
      When the server under test sends load through these trial intervals:
        | times | delay            | least one-way delay | rate  |
        | 2     | 0                |                     | rises |
        | 1     | 2 upperThresh    |                     | falls |
        | 1     | 2 upperThresh    | 0                   | falls |
        | 1     | upperThresh - 10 | 0                   | stays |
      Then the sending rate moves as that table says

    @udpstp.rate.sequence-error-choice @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario Outline: With ignoreOooDup <choice> the rate <effect> on reordering and duplicates, <direction>
      Given the client asks for ignoreOooDup <choice>
      And the client asks for seqErrThresh 6
      When the server under test <part> load through these trial intervals:
        | times | lost | late | repeated | rate     |
        | 3     |      |      |          | rises    |
        | 1     | 1000 |      |          | falls    |
        | 1     |      | 7    |          | <effect> |
        | 1     |      |      | 7        | <effect> |
        | 1     | 3    | 2    | 2        | <effect> |
        | 1     | 1    | 2    | 3        | rises    |
        | 1     | 7    | 1    | 1        | falls    |
      Then the sending rate moves as that table says

      Examples:
        | direction  | part     | choice | effect |
        | downstream | sends    | 1      | rises  |
        | downstream | sends    | 0      | falls  |
        | upstream   | receives | 1      | rises  |
        | upstream   | receives | 0      | falls  |

  Rule: The search has a fast and a single-step mode

    @udpstp.rate.congestion-threshold @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario Outline: It takes slowAdjThresh <threshold> congested trial intervals in a row to end fast mode, <direction>
      Given the client asks for highSpeedDelta 4
      And the client asks for slowAdjThresh <threshold>
      When the server under test <part> load through these trial intervals:
        | times             | lost | rate       |
        | 2                 | 0    | rises      |
        | slowAdjThresh - 1 | 1000 | falls      |
        | 1                 | 0    | rises more |
        | slowAdjThresh - 1 | 1000 | falls      |
        | 1                 | 0    | rises more |
        | slowAdjThresh - 1 | 1000 | falls      |
        | 1                 | 1000 | falls more |
      Then the sending rate moves as that table says

      Examples:
        | direction  | part     | threshold |
        | downstream | sends    | 2         |
        | upstream   | receives | 3         |
        | upstream   | receives | 5         |

    @udpstp.rate.congestion-threshold @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario: With slowAdjThresh 258, a few congested trial intervals do not end fast mode
      Given the client asks for slowAdjThresh 258
      When the server under test receives load through these trial intervals:
        | times | lost | rate       |
        | 4     | 0    | rises      |
        | 4     | 1000 | falls      |
        | 1     | 0    | rises more |
      Then the sending rate moves as that table says

    @udpstp.rate.two-modes @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario Outline: Once <cause> has confirmed congestion, every step is a single one, <direction>
      Given the client asks for highSpeedDelta 4
      When the server under test <part> load through these trial intervals:
        | times | <column> | rate       |
        | 4     | 0        | rises      |
        | 2     | <value>  | falls      |
        | 1     | <value>  | falls more |
        | 2     | <value>  | -1         |
        | 6     | 0        | +1         |
        | 5     | <value>  | -1         |
        | 2     | 0        | +1         |
      Then the sending rate moves as that table says

      Examples:
        | direction  | part     | cause | column | value            |
        | downstream | sends    | delay | delay  | upperThresh + 40 |
        | upstream   | receives | loss  | lost   | 1000             |

    @udpstp.rate.back-off-on-congestion @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario: The server backs off once congestion is confirmed
      When the server under test receives load through these trial intervals:
        | times | lost | rate  |
        | 4     | 0    | rises |
        | 4     | 1000 | falls |
      Then the sending rate moves as that table says
      And the sending rate falls after 3 consecutive congested trial intervals

    @udpstp.rate.step-sizes @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario Outline: A fast step is highSpeedDelta <delta> single ones, and the step back three of those, <direction>
      Given the client asks for highSpeedDelta <delta>
      And the client asks for slowAdjThresh <threshold>
      When the server under test <part> load through these trial intervals:
        | times             | lost | rate              |
        | 5                 | 0    | highSpeedDelta    |
        | slowAdjThresh - 1 | 1000 | -1                |
        | 1                 | 1000 | -3 highSpeedDelta |
        | slowAdjThresh - 1 | 0    | +1                |
      Then the sending rate moves as that table says

      Examples:
        | direction  | part     | delta | threshold |
        | downstream | sends    | 3     | 4         |
        | upstream   | receives | 13    | 14        |
        | upstream   | receives | 140   | 2         |

    @udpstp.rate.step-sizes @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario: The search keeps to what the server has put in place of senseless parameters
      Given the client tries for highSpeedDelta 0
      And the client tries for slowAdjThresh 0
      And the client tries for rateAdjAlgo 2
      And the client tries for lowThresh 150
      And the client tries for upperThresh 60
      When the server under test receives load through these trial intervals:
        | times             | delay            | rate              |
        | 5                 | 0                | highSpeedDelta    |
        | slowAdjThresh - 1 | upperThresh + 30 | -1                |
        | 1                 | upperThresh + 30 | -3 highSpeedDelta |
        | 3                 | 0                | +1                |
      Then the sending rate moves as that table says

    @udpstp.rate.step-sizes @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario Outline: The search stops at the first row of the table, with rateAdjAlgo <algorithm>
      Given the client asks for slowAdjThresh 1
      And the client asks for rateAdjAlgo <algorithm>
      When the server under test receives load through these trial intervals:
        | times | lost | rate      |
        | 1     | 1000 | first row |
        | 2     | 1000 | first row |
        | 2     | 0    | rises     |
      Then the sending rate moves as that table says

      Examples:
        | algorithm |
        | 0         |
        | 1         |

    @udpstp.rate.single-steps-above-gigabit @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario Outline: Above 1 Gbit/s every step is a single one, with rateAdjAlgo <algorithm>
      Given the client asks for highSpeedDelta 250
      And the client asks for rateAdjAlgo <algorithm>
      And the search has first climbed above 1 Gbit/s
      When the server under test receives load through these trial intervals:
        | times | lost | rate |
        | 4     | 0    | +1   |
        | 4     | 1000 | -1   |
        | 2     | 0    | +1   |
      Then the sending rate moves as that table says

      Examples:
        | algorithm |
        | 0         |
        | 1         |

    @udpstp.rate.back-off-without-status
    Scenario: The server slows down when it hears nothing
      Given the client asks for highSpeedDelta 4
      When the server under test sends load, and hears no Status PDU after the first few
      Then the server lowers its rate with each timeout for a Status PDU

  Rule: Algorithm C takes the same decisions, and multiplies

    Background:
      Given the client asks for algorithm C
      And the client asks for highSpeedDelta 4

    @udpstp.rate.algorithm-c-multiplies @udpstp.rate.increase-when-clear
    Scenario: In fast mode algorithm C multiplies the rate
      When the server under test receives load through these trial intervals:
        | times | lost | rate  |
        | 12    | 0    | rises |
      Then the sending rate moves as that table says
      And the steps of the sending rate grow

    @udpstp.rate.two-modes @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario: Algorithm C backs off once congestion is confirmed, and then takes single steps
      When the server under test receives load through these trial intervals:
        | times | lost | rate       |
        | 8     | 0    | rises      |
        | 2     | 1000 | falls      |
        | 1     | 1000 | falls more |
        | 1     | 1000 | -1         |
        | 1     | 0    | +1         |
      Then the sending rate moves as that table says

    @udpstp.rate.congestion-threshold @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario: A clear trial interval restarts algorithm C's count of congested ones
      Given the client asks for slowAdjThresh 2
      When the server under test receives load through these trial intervals:
        | times | lost | rate       |
        | 6     | 0    | rises      |
        | 1     | 1000 | falls      |
        | 2     | 0    | rises more |
        | 1     | 1000 | falls      |
        | 1     | 1000 | falls more |
      Then the sending rate moves as that table says

    @udpstp.rate.hold-between-thresholds @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested @udpstp.rate.hold-when-undecided
    Scenario: Algorithm C keeps to the thresholds
      Given the client asks for highSpeedDelta 1
      And the client asks for seqErrThresh 4
      And the client asks for lowThresh 12
      And the client asks for upperThresh 50
      When the server under test sends load through these trial intervals:
        | times | lost             | delay           | rate  |
        | 2     | seqErrThresh     | 0               | rises |
        | 2     | 0                | lowThresh - 1   | rises |
        | 2     | 0                | lowThresh + 1   | stays |
        | 1     | 0                | upperThresh - 1 | stays |
        | 1     | 0                | upperThresh + 1 | falls |
        | 1     | seqErrThresh + 1 | 0               | falls |
        | 2     | 0                | lowThresh       | stays |
        | 1     | 0                | upperThresh     | stays |
      Then the sending rate moves as that table says

    @udpstp.rate.algorithm-c-retries @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested
    Scenario: Algorithm C tries fast mode again
      Given the client asks for slowAdjThresh 1
      And the client asks for highSpeedDelta 1
      When the server under test receives load through these trial intervals:
        | times | lost | rate       |
        | 4     | 0    | rises      |
        | 1     | 1000 | falls      |
        | 1     | 0    | rises      |
        | 14    | 0    | rises more |
      Then the sending rate moves as that table says

  Rule: A test begins, and may stay, at the row that was granted

    @udpstp.rate.increase-when-clear @udpstp.rate.decrease-when-congested @udpstp.rate.hold-between-thresholds
    Scenario Outline: The search goes on from a starting row, <direction>
      Given the client asks to start at row 7
      And the client asks for highSpeedDelta 2
      When the server under test <part> load through these trial intervals:
        | times | lost | delay          | rate  |
        | 1     | 1000 | 0              | falls |
        | 1     | 0    | lowThresh + 20 | stays |
        | 1     | 0    | 0              | rises |
      Then the sending rate moves as that table says

      Examples:
        | direction  | part     |
        | downstream | sends    |
        | upstream   | receives |

    @udpstp.rate.fixed-stays
    Scenario Outline: The rate of a fixed-rate test stays, <direction>
      Given the server under test takes the key for that of an operator
      And the client asks for the fixed rate of row 5
      When the server under test <part> load through these trial intervals:
        | times | lost | rate  |
        | 3     | 0    | stays |
        | 4     | 1000 | stays |
        | 2     | 0    | stays |
      Then the sending rate moves as that table says

      Examples:
        | direction  | part     |
        | downstream | sends    |
        | upstream   | receives |
