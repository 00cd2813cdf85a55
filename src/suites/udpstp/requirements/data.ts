// RFC 9946 §8 and §9, and what RFC 9097 §8.1 adds, the data phase: the entries that the judge does not decide.
import { entriesOf, DISPLAY, INTERNAL, PERMISSION } from '../../../core/entries.js';

const { may, must, should } = entriesOf('RFC 9946');

const METHOD = 'RFC 9097';

export const DATA = {
  'udpstp.load.uses-own-table': must('8.1', 'server', 4).unseen(
    'Downstream, the server takes its transmission parameters from its Sending Rate Table.',
    "The table is the server's own. The decisions that pick its rows have their own entries.",
  ),
  'udpstp.rate.algorithm-c-optional': may('8.1', 'server', 9).unseen(
    'Algorithm C need not be implemented.',
    PERMISSION,
  ),
  'udpstp.rate.finds-capacity': must('8.1', 'server', 11)
    .timed()
    .byScenario('The search brings the rate to the capacity of the path.'),
  'udpstp.load.payload-content': must('8.1', 'both', 21).lacksCheck(
    'After its header a Load PDU holds all zeros, all ones or pseudorandom octets.',
    'Any run of octets may be pseudorandom, so no content can be shown to be wrong.',
  ),

  'udpstp.stop.may-reduce-bursts': may('9', 'both', 4).unseen(
    'While stopping, a sender may cut its bursts to one Load PDU.',
    PERMISSION,
  ),
  'udpstp.stop.results-shown': must('9', 'client', 5).unseen(
    'On STOP2 the client finishes the test and displays its results.',
    DISPLAY,
  ),
  'udpstp.stop.timeout-shown': must('9', 'both', 9).unseen(
    'An endpoint whose watchdog expires logs or displays that.',
    DISPLAY,
  ),

  'udpstp.table.prebuilt': must('8.1', 'server', 1)
    .in(METHOD)
    .unseen('The rates that a server offers stand in a table, built beforehand.', INTERNAL),
  'udpstp.table.recommended-steps': should('8.1', 'server', 2)
    .in(METHOD)
    .unseen(
      'The table starts at 0.5 Mbit/s, rises by 1 Mbit/s to 1 Gbit/s, by 100 Mbit/s to 10 Gbit/s, and then by 1 Gbit/s.',
      'The administrator of a server builds its table, so the checks judge bit rates and no row numbers.',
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
