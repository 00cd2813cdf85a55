// What processing.ts judges.
import { entriesOf } from '../../../core/entries.js';

const { must, should } = entriesOf('RFC 1856');

export const PROCESSING_REQUIREMENTS = {
  'opstat.reply.names-command': must('3.1', 'server', 3).byJudge(
    'The middle digit of a return code names the command that it answers.',
  ),
  'opstat.reply.one-result': should('3.1', 'server', 3).byJudge(
    'A command has one result, after which its answer is over.',
    {
      then: 'nothing follows the answer',
    },
  ),
  'opstat.exit.closes': must('3.3', 'server', 1)
    .timed()
    .byJudge('The server closes the connection after EXIT, even a faulty one.'),
  'opstat.exit.code': must('3.3', 'server', 2)
    .onlyWarns('§3.3 reckons with an error in its place, and §3.8 has the server leave at once.')
    .byJudge('A plain EXIT is answered with 990.', {
      then: 'the server has said goodbye with 990',
    }),
  'opstat.select.error-code': must('3.4', 'server', 7).byJudge('A failed SELECT has a code from 120 to 129.', {
    then: 'the error is one of SELECT',
  }),
  'opstat.select.returns-tag': must('3.4', 'server', 12).byJudge('A successful SELECT returns a tag.', {
    then: 'the answer has a tag, after the word TAG',
    also: ['opstat.select.tag-form'],
  }),
  'opstat.select.tag-form': should('3.4', 'server', 13).byJudge('The tag comes with code 920, after the word TAG.'),
  'opstat.status.error-code': must('3.5', 'server', 5).byJudge('A failed STATUS has a code from 130 to 139.', {
    then: 'the error is one of STATUS',
  }),
  'opstat.get.unknown-tag': must('3.6', 'server', 2).byJudge(
    'A tag that the server has never given is answered with an error.',
  ),
  'opstat.get.supports-1404': must('3.6', 'server', 3).byJudge('Every server has the encoding 1404.', {
    then: 'the data come in the encoding 1404, between 951 and 952',
    also: ['opstat.get.framing'],
  }),
  'opstat.list.error-code': must('3.7', 'server', 7).byJudge('A failed LIST has the code 140 or 141.', {
    then: 'the error is one of LIST',
  }),
  'opstat.list.syntax-error': must('3.7', 'server', 8).byJudge(
    'A LIST with the wrong number of arguments is answered with 141.',
    { then: 'the server reports a syntax error with 141' },
  ),
  'opstat.session.ignores-unknown': must('3.8', 'server', 3).byJudge(
    'After the login, anything but LIST, GET, STATUS, SELECT and EXIT is ignored.',
    { then: 'the command got no answer' },
  ),
  'opstat.session.one-at-a-time': must('3.8', 'server', 4).byJudge(
    'A command that arrives during another has no effect until that one is complete.',
    { then: 'the data come whole before anything else happens' },
  ),
};
