// RFC 1856 and RFC 1404 are older than RFC 2119, so their "must" and "should" are in small letters.
import { entriesOf, INTERNAL, PERMISSION } from '../../core/entries.js';
import { catalogueOf } from '../../core/requirements.js';

const DOCUMENTS = ['RFC 1856', 'RFC 1404'] as const;
const { must, should, may } = entriesOf(DOCUMENTS[0]);
const data = entriesOf(DOCUMENTS[1]);

const ADVICE = 'Advice that §3.1 leaves open, since the text after a code is optional. Both choices pass.';

const ENTRIES = {
  'opstat.config.users': must('2.2', 'server').unseen(
    'A server has a configuration of its users and how they authenticate.',
    INTERNAL,
  ),
  'opstat.config.access': should('2.2', 'server').unseen(
    'That configuration can say which data each user may read.',
    `${INTERNAL} Its effect is opstat.access.not-default.`,
  ),

  'opstat.text.printable': must('3.0', 'both').byJudge('Commands and answers consist of printable ASCII.'),
  'opstat.text.controls-ignored': should('3.0', 'both')
    .timed()
    .byScenario('A receiver ignores the control characters in what it is sent.'),

  'opstat.reply.given': must('3.1', 'server').timed().byScenario('Each command gets an answer that comes to an end.'),
  'opstat.reply.form': must('3.1', 'server').byJudge(
    'A return code is three digits, which a text in quotes may follow.',
  ),
  'opstat.reply.names-command': must('3.1', 'server').byJudge(
    'The middle digit of a return code names the command that it answers.',
  ),
  'opstat.reply.bare-codes': must('3.1', 'client')
    .timed()
    .byScenario('A client understands a return code that has no text.'),
  'opstat.reply.errors-understood': must('3.1', 'client')
    .timed()
    .byScenario('A client takes each error code of the list for an error.'),
  'opstat.reply.other-codes': may('3.1', 'both').unseen('Codes outside the list may be used.', PERMISSION),

  'opstat.login.form': must('3.2', 'client').byJudge(
    'LOGIN has a user name and an authentication type, and AUTH has one string.',
  ),
  'opstat.login.methods': must('3.2', 'server').byJudge(
    'A server recognises the types "none" and "password", whether or not it admits them.',
  ),
  'opstat.login.challenge': must('3.2', 'server').byJudge(
    'A login is accepted only after a challenge, which is CHAL and a string in quotes.',
  ),
  'opstat.login.challenge-for-none': should('3.2', 'server').byJudge('A login of type "none" is challenged too.'),
  'opstat.login.faked-challenge': must('3.2', 'server').byJudge(
    'An unknown user or type is challenged like any other before it is refused.',
  ),
  'opstat.login.same-refusal': should('3.2', 'server').byScenario(
    'The faked exchange reads like a real one, and so does not tell which users exist.',
  ),
  'opstat.login.unknown-user': must('3.2', 'server').byScenario('An unknown user is refused with 110.'),
  'opstat.login.unknown-method': must('3.2', 'server').byScenario(
    'An authentication type that the server lacks is refused with 110.',
  ),
  'opstat.login.wrong-secret': must('3.2', 'server').byScenario('A failed authentication is refused with 110.'),
  'opstat.login.result': must('3.2', 'server').byJudge('AUTH is answered with 910 or 110.'),
  'opstat.login.auth-follows': must('3.2', 'client').byJudge('The command after a challenge is AUTH.'),
  'opstat.login.closes-without-auth': must('3.2', 'server')
    .timed()
    .byJudge('The server closes the connection if anything but AUTH follows its challenge.'),
  'opstat.login.closes-on-failure': must('3.2', 'server')
    .timed()
    .byJudge('The server closes the connection at once after 110 or 113.'),
  'opstat.login.syntax-error': must('3.2', 'server').byJudge('A syntax error during the login is answered with 113.'),
  'opstat.login.logged': should('3.2', 'server').unseen(
    'A server records successful and failed logins.',
    'A log does not cross the wire.',
  ),

  'opstat.exit.closes': must('3.3', 'server')
    .timed()
    .byJudge('The server closes the connection after EXIT, even a faulty one.'),
  'opstat.exit.code': must('3.3', 'server').byJudge('A plain EXIT is answered with 990.'),
  'opstat.exit.form': must('3.3', 'client').byJudge('EXIT has no arguments, and neither has STATUS (§3.5).'),

  'opstat.select.form': must('3.4', 'client').byJudge(
    'SELECT has nine arguments with valid dates and times, then at most an aggregation and a condition.',
  ),
  'opstat.select.seconds': should('3.4', 'client').unseen(
    'The granularity is given in seconds.',
    'The examples of the RFC say 15min, so both forms pass.',
  ),
  'opstat.select.client-gmt': must('3.4', 'client').unseen(
    'A client gives its times in GMT.',
    'A time does not show which zone its sender meant.',
  ),
  'opstat.select.range': must('3.4', 'server').byJudge('The data of a tag are those of the selected period, in GMT.'),
  'opstat.select.no-match': must('3.4', 'server').byScenario(
    'A SELECT that matches no data is answered with an error.',
  ),
  'opstat.select.cannot-perform': must('3.4', 'server').byScenario(
    'A SELECT that the server cannot carry out is answered with an error.',
  ),
  'opstat.select.error-code': must('3.4', 'server').byJudge('A failed SELECT has a code from 120 to 129.'),
  'opstat.select.error-text': may('3.4', 'server').unseen(
    'An error of SELECT or STATUS (§3.5) is best explained in a text.',
    ADVICE,
  ),
  'opstat.select.total': must('3.4', 'server').byScenario(
    'TOTAL adds up the values within each period of the granularity.',
  ),
  'opstat.select.peak': must('3.4', 'server').byScenario(
    'PEAK takes the largest value within each period of the granularity.',
  ),
  'opstat.select.condition': must('3.4', 'server').byScenario('WITH DATA selects by comparing the values.'),
  'opstat.select.returns-tag': must('3.4', 'server').byJudge('A successful SELECT returns a tag.'),
  'opstat.select.tag-form': should('3.4', 'server').byJudge('The tag comes with code 920, after the word TAG.'),
  'opstat.select.short-tags': may('3.4', 'server').unseen(
    'A tag is best kept under 10 octets.',
    'Advice, in a sentence that allows any length. Both choices pass.',
  ),
  'opstat.select.long-tags': should('3.4', 'both')
    .timed()
    .byScenario('Server and client cope with a tag of any length.'),
  'opstat.select.tags-kept': must('3.4', 'server').byScenario('Each tag keeps its data for the whole session.'),
  'opstat.select.resources': must('3.4', 'server').byScenario(
    'A server that has no room for another tag says so with an error.',
  ),
  'opstat.select.client-remembers': must('3.4', 'client').unseen(
    'A client remembers what each tag stands for.',
    INTERNAL,
  ),

  'opstat.status.framing': must('3.5', 'server').byJudge('The output of STATUS starts with 931 and ends with 932.'),
  'opstat.status.form': must('3.5', 'server').byJudge(
    'That output is STATUS= with OK or NOT-OK, then a line with TAG and SIZE for each tag.',
  ),
  'opstat.status.lists-tags': must('3.5', 'server').byJudge('STATUS lists every tag of the session.'),
  'opstat.status.size': must('3.5', 'server').unseen(
    'SIZE is the number of octets that the tag stands for.',
    'The RFC does not say in which encoding, so any number passes.',
  ),
  'opstat.status.error-code': must('3.5', 'server').byJudge('A failed STATUS has a code from 130 to 139.'),

  'opstat.get.form': must('3.6', 'client').byJudge('GET has a tag and an encoding.'),
  'opstat.get.unknown-tag': must('3.6', 'server').byJudge(
    'A tag that the session was not given is answered with an error of GET.',
  ),
  'opstat.get.supports-1404': must('3.6', 'server').byJudge('Every server has the encoding 1404.'),
  'opstat.get.unknown-encoding': must('3.6', 'server').byScenario(
    'An encoding that the server lacks is answered with 151.',
  ),
  'opstat.get.framing': must('3.6', 'server').byJudge(
    'Data come after 951, between START-DATA with the encoding and END-DATA, and 952 follows.',
  ),
  'opstat.get.lost-data': must('3.6', 'server').unseen(
    'Data that have gone since the SELECT are reported with 150.',
    'Nothing that a client sends makes data disappear.',
  ),
  'opstat.get.discards-on-error': must('3.6', 'client').byScenario(
    'A client discards the data that an error code follows.',
  ),

  'opstat.list.form': must('3.7', 'client').byJudge('LIST has nine arguments, each a wildcard or a value of its kind.'),
  'opstat.list.framing': must('3.7', 'server').byJudge(
    'Entries come after 941, between START-LIST and END-LIST, and 942 follows.',
  ),
  'opstat.list.entry-form': must('3.7', 'server').byJudge(
    'An entry repeats the names before the wildcard, and gives a value for it.',
  ),
  'opstat.list.leftmost-only': must('3.7', 'server').byJudge('Only the leftmost wildcard is expanded.'),
  'opstat.list.all-values': must('3.7', 'server').byScenario(
    'With only wildcards to its right, a wildcard yields all its values.',
  ),
  'opstat.list.values-match': must('3.7', 'server').byScenario(
    'A value to the right of the wildcard has to match known data.',
  ),
  'opstat.list.error-code': must('3.7', 'server').byJudge('A failed LIST has the code 140 or 141.'),
  'opstat.list.syntax-error': must('3.7', 'server').byJudge(
    'A LIST with the wrong number of arguments is answered with 141.',
  ),

  'opstat.session.login-first': must('3.8', 'client').byJudge('The first command is LOGIN.'),
  'opstat.session.closes-before-login': must('3.8', 'server')
    .timed()
    .byJudge('The server closes the connection at once if the first command is not LOGIN.'),
  'opstat.session.ignores-unknown': must('3.8', 'server').byJudge(
    'After the login, anything but LIST, GET, STATUS, SELECT and EXIT is ignored.',
  ),
  'opstat.session.one-at-a-time': must('3.8', 'server').byJudge(
    'A command that arrives during another has no effect until that one is complete.',
  ),
  'opstat.session.closes-after-client': must('3.8', 'server')
    .timed()
    .byScenario('When the client closes the connection, so does the server.'),
  'opstat.session.cleans-up': must('3.8', 'server').byScenario(
    'After a connection has dropped, the next one starts afresh, without the old tags.',
  ),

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

  'opstat.data.polling': data
    .may('4', 'operator')
    .unseen('Polling and aggregation periods are best multiples of a minute.', PERMISSION),
  'opstat.data.sections': data
    .must('6.1', 'server')
    .byJudge('Data consist of a label, a device and a data section in that order, each between its BEGIN and END.'),
  'opstat.data.ascii': data.must('6.1', 'server').byJudge('All fields are ASCII.'),
  'opstat.data.new-label': data
    .should('6.1', 'server')
    .unseen(
      'A new label marks an interruption of the logging, or a change of device.',
      'A gap in the data does not show why it is there.',
    ),
  'opstat.data.label': data.must('6.1.1', 'server').byJudge('A label has a start time, a stop time and a file name.'),
  'opstat.data.within-label': data.must('6.1.1', 'server').byJudge('The rows lie between the times of their label.'),
  'opstat.data.device': data
    .must('6.1.2', 'server')
    .byJudge('A device has three names, a bandwidth with its unit, a protocol, an address and a time zone.'),
  'opstat.data.dotted-address': data.should('6.1.2', 'server').byJudge('An IP address is written with dots.'),
  'opstat.data.tag-table': data
    .must('6.1.2', 'server')
    .byJudge('A tag has the class total or peak, and variables with two periods each.'),
  'opstat.data.tag-periods': data
    .must('6.1.2', 'server')
    .byJudge('A tag has one polling period and one aggregation period.'),
  'opstat.data.timestamp': data.must('6.1.3', 'server').byJudge('A row starts with a valid time, as YYYYMMDDhhmmss.'),
  'opstat.data.tag-known': data.must('6.1.3', 'server').byJudge('The tag of a row is one of its device section.'),
  'opstat.data.values': data
    .must('6.1.3', 'server')
    .byJudge('A row has the poll delta and a value for each variable of its tag, all in digits.'),
  'opstat.data.deltas': data
    .must('6.1.3', 'server')
    .unseen(
      'A counter is stored as its increase, and any other value as it is.',
      'A number does not show which of the two it is.',
    ),
};

export type RequirementId = keyof typeof ENTRIES;

export const REQUIREMENTS = catalogueOf(ENTRIES, DOCUMENTS);
