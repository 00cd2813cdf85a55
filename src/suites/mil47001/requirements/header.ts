// The entries of 5.2 to 5.7.2 and Appendix A, the application header, that the judge does not decide.
import { entriesOf, INTERNAL } from '../../../core/entries.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const WITHOUT_VMF = 'The messages of VMF are defined in documents that wireproof does not have.';

export const HEADER = {
  'mil47001.layer.services': must('4.3', 'both').unseen(
    'The application layer offers addressing, security marking, quality of service and message handling (also 4.2 and 5.1).',
    'It sums up section 5, whose statements have their own entries.',
  ),
  'mil47001.header.text-end': must('5.5.5', 'both')
    .timed()
    .byScenario(
      'A text ends with DEL or at its greatest length, and a reader recognises both (also 5.6.3.2, 5.6.8 and 5.6.25).',
    ),
  'mil47001.header.version': must('5.6.1', 'both').byScenario(
    'A reader does not take a header of an undefined version for one of its own.',
  ),
  'mil47001.address.unique': must('5.6.3', 'both', 2).unseen(
    'An address identifies one person or process, by a number that the VMF documents assign or by a name (also 5.6.3.1 and A.3.1).',
    'It binds whoever assigns the addresses.',
  ),
  'mil47001.address.delivery': must('5.6.3', 'receiver', 4).unseen(
    'A receiver decides by the addressees how to handle and deliver a message.',
    INTERNAL,
  ),
  'mil47001.body.forwarded-unchanged': must('5.6.4.2', 'originator', 2).lacksCheck(
    'A message is forwarded without any change.',
    'A forwarder cannot be made to forward, and a capture does not tie the copy to its original.',
  ),
  'mil47001.field.message-set': must('5.6.7', 'both').lacksCheck(
    'The Message Number and the Message Subtype name a message of the VMF catalogue (also A.3.3 and A.3.4).',
    WITHOUT_VMF,
  ),
  'mil47001.body.zero-filled': must('5.6.9', 'originator').lacksCheck(
    'Zeros fill each message to a whole octet.',
    'Only the format of a message says where its last field ends, and wireproof reads none.',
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
  'mil47001.layer.user-formats': must('5.8.1', 'application').unseen(
    'The application process provides the messages, in formats that the user defines (also 5.8.2).',
    'It binds the user of the layer.',
  ),
  'mil47001.body.vmf-construction': must('A.3.7', 'originator').lacksCheck(
    'The fields of a VMF message are joined least significant bit first.',
    WITHOUT_VMF,
  ),
};
