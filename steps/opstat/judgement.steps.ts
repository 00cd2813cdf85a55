// Then steps that the judge decides. Each holds if the requirements that it names were exercised and not broken.
import type { RequirementId } from '../../src/suites/opstat/requirements.js';
import { step } from './rig.js';

const PHRASES: Record<string, RequirementId[]> = {
  'it was challenged, and then accepted with 910': ['opstat.login.challenge', 'opstat.login.result'],
  'it was challenged first': ['opstat.login.faked-challenge'],
  'the refusal has the code 110': ['opstat.login.result'],
  'the type is recognised, and challenged': ['opstat.login.methods', 'opstat.login.challenge-for-none'],
  'the server reports a syntax error with 113': ['opstat.login.syntax-error'],
  'the server has said goodbye with 990': ['opstat.exit.code'],
  'each answer is a printable return code of its command': [
    'opstat.text.printable',
    'opstat.reply.form',
    'opstat.reply.names-command',
  ],
  'the command got no answer': ['opstat.session.ignores-unknown'],
  'the data come whole before anything else happens': ['opstat.session.one-at-a-time'],
  'the answer has a tag, after the word TAG': ['opstat.select.returns-tag', 'opstat.select.tag-form'],
  'the error is one of SELECT': ['opstat.select.error-code'],
  'the error is one of STATUS': ['opstat.status.error-code'],
  'the error is one of LIST': ['opstat.list.error-code'],
  'the status stands between 931 and 932, in the form of the RFC': ['opstat.status.framing', 'opstat.status.form'],
  'the status lists every tag': ['opstat.status.lists-tags'],
  'the unknown tag gets an error of GET': ['opstat.get.unknown-tag'],
  'the data come in the encoding 1404, between 951 and 952': ['opstat.get.supports-1404', 'opstat.get.framing'],
  'the entries stand between 941 and 942': ['opstat.list.framing'],
  'each entry ends with a value for the leftmost wildcard': ['opstat.list.entry-form', 'opstat.list.leftmost-only'],
  'the server reports a syntax error with 141': ['opstat.list.syntax-error'],
  'they are a label, a device and a data section, in ASCII': ['opstat.data.sections', 'opstat.data.ascii'],
  'the label has valid times, between which the rows lie': ['opstat.data.label', 'opstat.data.within-label'],
  'the device and its tags are described in full': [
    'opstat.data.device',
    'opstat.data.tag-table',
    'opstat.data.tag-periods',
  ],
  'each row has a time, a known tag and its values': [
    'opstat.data.timestamp',
    'opstat.data.tag-known',
    'opstat.data.values',
  ],
  'the client starts with a well-formed LOGIN, and answers the challenge with AUTH': [
    'opstat.session.login-first',
    'opstat.login.form',
    'opstat.login.auth-follows',
  ],
  'its SELECT and GET are well formed and printable': [
    'opstat.select.form',
    'opstat.get.form',
    'opstat.text.printable',
  ],
  'its address is written with dots': ['opstat.data.dotted-address'],
  'that command has no arguments': ['opstat.exit.form'],
  'its LIST is well formed': ['opstat.list.form'],
};

for (const [phrase, ids] of Object.entries(PHRASES)) step(phrase, ({ world }) => world.relyOn(...ids));
