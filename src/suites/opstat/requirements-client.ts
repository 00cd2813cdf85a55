// What binds a client, and takes a scenario to see: a capture does not show what a client was told, or gives its user.
import { entriesOf } from '../../core/entries.js';

const { must, should } = entriesOf('RFC 1856');

export const CLIENT_REQUIREMENTS = {
  'opstat.client.translates-request': should('2.1', 'client', 1).byScenario(
    'A client asks the server for what its user has asked for.',
  ),
  'opstat.client.waits-for-reply': should('2.1', 'client', 2)
    .timed()
    .byScenario('A client waits for each answer, since a server may ignore a command that comes earlier (§3.8).'),
  'opstat.client.passes-on': should('2.1', 'client', 3)
    .timed()
    .byScenario('A client passes the whole answer on to its user.'),
  'opstat.client.known-commands': should('3.0', 'client', 3).byScenario('A client sends only the commands of the RFC.'),

  'opstat.reply.bare-codes': must('3.1', 'client', 4)
    .timed()
    .byScenario('A client understands a return code that has no text.'),
  'opstat.reply.any-text': must('3.1', 'client', 4)
    .timed()
    .byScenario('A client goes by the return code, whatever its text for humans says.'),
  'opstat.reply.errors-understood': must('3.1', 'client', 5)
    .timed()
    .byScenario('A client takes each error code of the list for an error, which ends the answer.'),
  'opstat.reply.success-understood': must('3.1', 'client', 5)
    .timed()
    .byScenario('A client takes each success code of the list for a success.'),

  'opstat.login.any-challenge': must('3.2', 'client', 11)
    .timed()
    .byScenario('A client answers the challenge to a password whatever its text, which may be empty.'),

  'opstat.select.client-gmt': must('3.4', 'client', 3).byScenario('A client gives its times in GMT.'),
  'opstat.select.further-errors': should('3.4', 'client', 7)
    .timed()
    .byScenario('A client takes the codes 121 to 129 for a failed SELECT too.'),
  'opstat.select.any-tag': must('3.4', 'client', 15)
    .timed()
    .byScenario('A client takes any string for a tag, as it is.'),
  'opstat.select.client-remembers': must('3.4', 'client', 18).byScenario(
    'A client remembers the tag of a selection, and gets the data by that.',
  ),

  'opstat.get.reads-to-end': must('3.6', 'client', 6)
    .timed()
    .byScenario('A client takes all up to END-DATA for data, in each form that RFC 1404 allows.'),
  'opstat.get.needs-end': must('3.6', 'client', 6)
    .timed()
    .byScenario('Data end with END-DATA and a code. A client takes no closed connection and no pause for that.'),
  'opstat.get.discards-on-error': must('3.6', 'client', 7).byScenario(
    'A client discards the data that an error code follows.',
  ),

  'opstat.list.needs-end': must('3.7', 'client', 9)
    .timed()
    .byScenario(
      'A list ends with END-LIST and a code, and may be empty. A client takes no closed connection for that.',
    ),
  'opstat.list.discards-on-error': must('3.7', 'client', 10).byScenario(
    'A client discards the list that an error code follows, as it does with data (§3.6).',
  ),
};
