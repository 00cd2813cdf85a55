// The rate search and its table, in RFC 9946 and RFC 9097: the entries that the judge does not decide.
import { entriesOf, INTERNAL, PERMISSION } from '../../../core/entries.js';

const { may, must, should } = entriesOf('RFC 9946');

const METHOD = 'RFC 9097';

export const SEARCH = {
  'udpstp.rate.delay-choice': must('7.1', 'server', 7)
    .timed()
    .byScenario(
      'The search goes by one-way delay variation if useOwDelVar is set, and otherwise by that of the round trip.',
    ),
  'udpstp.rate.sequence-error-choice': must('7.1', 'server', 7)
    .timed()
    .byScenario('Out-of-order and duplicate Load PDUs add to the sequence errors exactly if ignoreOooDup is clear.'),
  'udpstp.rate.algorithm-c-retries': should('8.1', 'server', 10)
    .timed()
    .byScenario('On a path that is clear again, algorithm C returns to its fast mode.'),
  'udpstp.rate.algorithm-c-optional': may('8.1', 'server', 9).unseen(
    'Algorithm C need not be implemented.',
    PERMISSION,
  ),
  'udpstp.rate.finds-capacity': must('8.1', 'server', 11)
    .timed()
    .byScenario('The search brings the rate to the capacity of the path.'),

  'udpstp.table.prebuilt': must('8.1', 'server', 1)
    .in(METHOD)
    .timed()
    .byScenario('The rates that a server offers stand in a table, in ascending order.'),
  'udpstp.table.recommended-steps': should('8.1', 'server', 2)
    .in(METHOD)
    .timed()
    .byScenario('Row 1 of the table is 1 Mbit/s, and each further row adds 1 Mbit/s, up to 1 Gbit/s.'),
  'udpstp.table.recommended-first-row': should('8.1', 'server', 2)
    .in(METHOD)
    .byScenario('Row 0 of the table is 0.5 Mbit/s.'),
  'udpstp.table.recommended-high-steps': should('8.1', 'server', 2)
    .in(METHOD)
    .timed()
    .byScenario('From 1 to 10 Gbit/s each row of the table adds 100 Mbit/s.'),
  'udpstp.rate.single-steps-above-gigabit': should('8.1', 'server', 4)
    .in(METHOD)
    .timed()
    .byScenario('Above 1 Gbit/s the search moves by one row at a time, whatever its mode (also Appendix A).'),
  'udpstp.rate.not-by-least-delay': should('8.1', 'server', 4)
    .in(METHOD)
    .timed()
    .byScenario(
      'The thresholds apply to the range of the delay, so one prompt Load PDU does not make a trial interval clear.',
    ),
  'udpstp.rate.step-sizes': should('A', 'server', 1)
    .in(METHOD)
    .timed()
    .byScenario(
      'Fast mode climbs by highSpeedDelta rows, and on confirmed congestion goes back three times as many, or to the first.',
    ),
  'udpstp.rate.hold-when-undecided': should('A', 'server', 2)
    .in(METHOD)
    .timed()
    .byScenario(
      'A delay that equals either threshold, or a trial interval without one, leaves the sending rate as it is.',
    ),
  'udpstp.table.brackets-capacity': should('8.1', 'operator', 3)
    .in(METHOD)
    .unseen(
      'The table reaches below and above the capacity to be measured.',
      'It depends on the paths that the operator means to measure.',
    ),
  'udpstp.table.safe-parameters': should('8.1', 'operator', 4)
    .in(METHOD)
    .unseen(
      'The parameters of the search stay within the ranges of Table 1.',
      'The operator chooses them for each test.',
    ),
  'udpstp.rate.back-off-counter-start': should('8.1', 'server', 6)
    .in(METHOD)
    .unseen('The count of missed Status timeouts starts at zero, or higher where the round trip is long.', INTERNAL),
};
