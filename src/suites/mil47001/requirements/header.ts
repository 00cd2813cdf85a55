// The entries of 5.2 to 5.7.2 and Appendix A, the application header, that the judge does not decide.
import { entriesOf, INTERNAL } from '../../../core/entries.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const HEADER = {
  'mil47001.layer.services': must('4.3', 'both').unseen(
    'The application layer offers addressing, security marking, quality of service and message handling.',
    'It sums up section 5, whose statements have their own entries.',
  ),
  'mil47001.header.text-end': must('5.5.5', 'both')
    .timed()
    .byScenario('A text ends with DEL or at its greatest length, and a reader recognises both.'),
  'mil47001.header.version': must('5.6.1', 'both').byScenario(
    'A reader does not take a header of an undefined version for one of its own.',
  ),
  'mil47001.address.unique': must('5.6.3', 'both', 2).unseen(
    'An address identifies one person or process, by a number that the VMF documents assign or by a name (also 5.6.3.1 and A.3.1).',
    'The assignments are in documents that wireproof does not have.',
  ),
  'mil47001.body.forwarded-unchanged': must('5.6.4.2', 'originator', 2).lacksCheck(
    'A message is forwarded without any change.',
    'A forwarder cannot be made to forward, and a capture does not tie the copy to its original.',
  ),
  'mil47001.field.message-set': must('5.6.7', 'both').unseen(
    'The Message Number and the Message Subtype name a message of the VMF catalogue (also A.3.3 and A.3.4).',
    'That catalogue is in documents that wireproof does not have.',
  ),
  'mil47001.precedence.emergency-first': must('5.6.12', 'both', 2).unseen(
    'Emergency command messages are handled before all others.',
    INTERNAL,
  ),
  'mil47001.field.free-values': must('5.6.13', 'both').unseen(
    'The classification, the marking, the request indicators and the CANTCO reason have their given sizes (also 5.6.14, 5.6.18 to 5.6.20 and 5.6.23).',
    'Every value of these fields is legal, so a wrong size shows only as a header that does not parse.',
  ),
  'mil47001.header.legal-accepted': must('5.7.1.9', 'both').byScenario(
    'A reader finds a header legal if its fields and conditions are, whatever its size or form.',
  ),
  'mil47001.body.vmf-construction': must('A.3.7', 'originator').unseen(
    'The fields of a VMF message are joined least significant bit first.',
    'The message formats are in documents that wireproof does not have.',
  ),
};
