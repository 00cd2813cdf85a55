// RFC 1856 and RFC 1404 are older than RFC 2119, so their "must" and "should" are in small letters.
import { entriesOf, INTERNAL, PERMISSION } from '../../core/entries.js';
import { catalogueOf } from '../../core/requirements.js';
import { CLIENT_REQUIREMENTS } from './requirements-client.js';
import { DATA_READER_REQUIREMENTS } from './data-reader.js';
import { DATA_SECTIONS_REQUIREMENTS } from './data-sections.js';
import { COMMANDS_REQUIREMENTS } from './judge/commands.js';
import { LOGIN_REQUIREMENTS } from './judge/login.js';
import { OUTPUT_REQUIREMENTS } from './judge/output.js';
import { PROCESSING_REQUIREMENTS } from './judge/processing-requirements.js';
import { SESSION_REQUIREMENTS } from './judge/session.js';

const DOCUMENTS = ['RFC 1856', 'RFC 1404'] as const;
const { must, should, may } = entriesOf(DOCUMENTS[0]);
const data = entriesOf(DOCUMENTS[1]);

const ADVICE = 'Advice that §3.1 leaves open, since the text after a code is optional. Both choices pass.';

const ENTRIES = {
  ...CLIENT_REQUIREMENTS,
  ...DATA_READER_REQUIREMENTS,
  ...DATA_SECTIONS_REQUIREMENTS,
  ...COMMANDS_REQUIREMENTS,
  ...LOGIN_REQUIREMENTS,
  ...OUTPUT_REQUIREMENTS,
  ...PROCESSING_REQUIREMENTS,
  ...SESSION_REQUIREMENTS,

  'opstat.stream.any-pieces': must('1.1', 'both')
    .timed()
    .byScenario(
      'The transport is a stream of octets: a line may take several reads, and a read may hold several lines.',
    ),

  'opstat.config.users': must('2.2', 'server').unseen(
    'A server has a configuration of its users and how they authenticate.',
    INTERNAL,
  ),
  'opstat.config.access': should('2.2', 'server').unseen(
    'That configuration can say which data each user may read.',
    `${INTERNAL} Its effect is opstat.access.not-default.`,
  ),

  'opstat.text.controls-ignored': should('3.0', 'both', 2)
    .timed()
    .byScenario('A receiver ignores the control characters in what it is sent.'),

  'opstat.reply.given': must('3.1', 'server', 1)
    .timed()
    .byScenario('Each command gets an answer that comes to an end.'),
  'opstat.reply.other-codes': may('3.1', 'both', 6).unseen('Codes outside the list may be used.', PERMISSION),

  'opstat.login.same-refusal': should('3.2', 'server', 6).byScenario(
    'The faked exchange reads like a real one, and so does not tell which users exist.',
  ),
  'opstat.login.unknown-user': must('3.2', 'server', 7).byScenario('An unknown user is refused with 110.'),
  'opstat.login.unknown-method': must('3.2', 'server', 8).byScenario(
    'An authentication type that the server lacks is refused with 110.',
  ),
  'opstat.login.wrong-secret': must('3.2', 'server', 9).byScenario('A failed authentication is refused with 110.'),
  'opstat.login.own-method': should('3.2', 'server', 9).byScenario(
    'The type "none" admits only the users who may log in without authentication (§2.2).',
  ),
  'opstat.login.logged': should('3.2', 'server', 15).unseen(
    'A server records successful and failed logins.',
    'A log does not cross the wire.',
  ),

  'opstat.select.seconds': should('3.4', 'client', 2).unseen(
    'The granularity is given in seconds.',
    'The examples of the RFC say 15min, so both forms pass.',
  ),
  'opstat.select.no-match': must('3.4', 'server', 5).byScenario(
    'A SELECT that matches no data is answered with an error.',
  ),
  'opstat.select.cannot-perform': must('3.4', 'server', 6).byScenario(
    'A SELECT that the server cannot carry out is answered with an error.',
  ),
  'opstat.select.error-text': may('3.4', 'server', 8).unseen(
    'An error of SELECT or STATUS (§3.5) is best explained in a text.',
    ADVICE,
  ),
  'opstat.select.total': should('3.4', 'server', 9).byScenario(
    'TOTAL adds up the values within each period of the granularity.',
  ),
  'opstat.select.peak': should('3.4', 'server', 10).byScenario(
    'PEAK takes the largest value within each period of the granularity.',
  ),
  'opstat.select.condition': should('3.4', 'server', 11).byScenario('WITH DATA selects by comparing the values.'),
  'opstat.select.short-tags': may('3.4', 'server', 14).unseen(
    'A tag is best kept under 10 octets.',
    'Advice, in a sentence that allows any length. Both choices pass.',
  ),
  'opstat.select.long-tags': should('3.4', 'both', 15)
    .timed()
    .byScenario('Server and client cope with a tag of any length.'),
  'opstat.select.tags-kept': must('3.4', 'server', 16).byScenario('Each tag keeps its data for the whole session.'),
  'opstat.select.resources': must('3.4', 'server', 17).byScenario(
    'A server that has no room for another tag says so with an error.',
  ),

  'opstat.status.size': should('3.5', 'server', 4).byScenario(
    'SIZE is the number of octets that the tag stands for, in some encoding.',
  ),

  'opstat.get.tagged-data': must('3.6', 'server', 2).byScenario(
    'GET returns the data that were selected under its tag.',
  ),
  'opstat.get.other-encodings': may('3.6', 'server', 3).unseen('A server may have further encodings.', PERMISSION),
  'opstat.get.unknown-encoding': must('3.6', 'server', 4).byScenario(
    'An encoding that the server lacks is answered with 151.',
  ),
  'opstat.get.lost-data': must('3.6', 'server', 6).lacksCheck(
    'Data that have gone since the SELECT are reported with 150.',
    'Nothing that a client sends makes data disappear.',
  ),

  'opstat.list.available': should('3.7', 'server', 1).byScenario('What LIST shows is available to a SELECT.'),
  'opstat.list.all-values': must('3.7', 'server', 5).byScenario(
    'With only wildcards to its right, a wildcard yields all its values.',
  ),
  'opstat.list.each-once': should('3.7', 'server', 5).byScenario('A wildcard yields each of its values once.'),
  'opstat.list.values-match': must('3.7', 'server', 6).byScenario(
    'A value to the right of the wildcard has to match known data.',
  ),

  'opstat.list.cannot-process': must('3.7', 'server', 8).byScenario(
    'A LIST with a malformed date or time is answered with 141.',
  ),

  'opstat.session.back-to-wait': must('3.8', 'server', 2)
    .timed()
    .byScenario('After a failed login and after EXIT, the server waits for the next connection.'),
  'opstat.session.closes-after-client': must('3.8', 'server', 5)
    .timed()
    .byScenario('When the client closes the connection, so does the server.'),
  'opstat.session.cleans-up': must('3.8', 'server', 6)
    .timed()
    .byScenario('After a connection has dropped, the server is ready for a new login. It need not forget the tags.'),

  'opstat.access.not-default': should('4.0', 'server').byScenario(
    'A user does not get all the data of the server by default.',
  ),
  'opstat.security.state-diagram': should('4.0', 'server').unseen(
    'A server keeps strictly to the states of §3.8.',
    'It repeats §3.8, whose requirements are checked one by one.',
  ),
  'opstat.security.tested': should('4.0', 'operator').unseen(
    'A server is tried with arbitrary strings in its commands.',
    'It binds whoever builds the server.',
  ),
  'opstat.security.odd-input': should('4.0', 'server')
    .timed()
    .byScenario('Arbitrary strings in a command do not harm the session.'),
  'opstat.security.other-programs': must('4.0', 'server').unseen(
    'A server that runs other programs makes sure that their arguments have no side effects.',
    INTERNAL,
  ),
  'opstat.security.long-input': should('4.0', 'server').timed().byScenario('A long line has no side effects.'),
  'opstat.security.login-adhered': must('4.0', 'both').unseen(
    'The login procedure is followed strictly.',
    'It repeats §3.2, whose requirements are checked one by one.',
  ),
  'opstat.security.protection': may('4.0', 'operator').unseen(
    'One-time passwords and encryption of the data are advised.',
    PERMISSION,
  ),

  'opstat.data.comparable': data
    .must('2.4', 'operator')
    .unseen(
      'Sites that share data collect the same ones at the same interval, and withhold some.',
      'It binds the sites.',
    ),
  'opstat.data.metrics': data
    .may('3.4', 'operator')
    .unseen('Twelve variables of the standard MIB are recommended.', PERMISSION),
  'opstat.data.polling': data
    .may('4', 'operator')
    .unseen('Polling and aggregation periods are best multiples of a minute.', PERMISSION),
  'opstat.data.new-label': data
    .should('6.1', 'server', 3)
    .unseen(
      'A new label marks an interruption of the logging, or a change of device.',
      'A gap in the data does not show why it is there.',
    ),
  'opstat.data.utc': data
    .must('6.1.1', 'server', 3)
    .unseen(
      'The times of labels and rows are in UTC, and the time zone of the device leads to its local time.',
      'A time does not show its zone. Rows that are shifted against their SELECT break opstat.select.range.',
    ),
  'opstat.data.full-names': data
    .should('6.1.2', 'server')
    .lacksCheck('Routers and variables go by their full names.', 'The examples of both RFCs have short ones.'),
  'opstat.data.aggregation-period': data
    .should('6.1.2', 'server')
    .byScenario('The tag of aggregated data notes the period that they now cover.'),
  'opstat.data.class': data.should('6.1.2', 'server').byScenario('The class of a tag tells totals from peaks.'),
  'opstat.data.poll-delta': data
    .should('6.1.3', 'server', 3)
    .byScenario('The poll delta is the time since the poll before.'),
  'opstat.data.deltas': data
    .must('6.1.3', 'server', 4)
    .unseen(
      'A counter is stored as its increase, and any other value as it is.',
      'A number does not show which of the two it is.',
    ),
};

declare module '../../core/requirements.js' {
  interface RequirementIds {
    opstat: keyof typeof ENTRIES;
  }
}

export const REQUIREMENTS = catalogueOf(ENTRIES, DOCUMENTS);
