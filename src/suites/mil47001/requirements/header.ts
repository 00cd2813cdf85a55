// The application header: 5.2 to 5.7.2, and Appendix A. These bind every station, and a bare codec.
import { entriesOf, INTERNAL } from '../../../core/entries.js';

const { must } = entriesOf('MIL-STD-2045-47001B');

export const HEADER = {
  'mil47001.layer.services': must('4.3', 'both').unseen(
    'The application layer offers addressing, security marking, quality of service and message handling.',
    'It sums up section 5, whose statements have their own entries.',
  ),
  'mil47001.header.complete': must('5.3', 'both').byJudge(
    'A PDU starts with a whole header: the fields of Table I in order, with their indicators, least significant bit first (also 5.2 and 5.5).',
  ),
  'mil47001.header.padding': must('5.3', 'both').byJudge('Zeros fill the header to a whole octet.'),
  'mil47001.header.message-limit': must('5.3', 'both').byJudge('The Message Handling Group occurs at most 16 times.'),
  'mil47001.header.reference-limit': must('5.3', 'both').byJudge('A message refers to at most 4 others.'),
  'mil47001.header.text-end': must('5.5.5', 'both')
    .timed()
    .byScenario('A text ends with DEL or at its greatest length, and a reader recognises both.'),
  'mil47001.header.version': must('5.6.1', 'both').byScenario(
    'A reader does not take a header of an undefined version for one of its own.',
  ),
  'mil47001.field.compression': must('5.6.2', 'both').byJudge('The compression type is LZW or LZ-77.'),
  'mil47001.body.unpacks': must('5.6.2', 'both').byJudge(
    'Each message of a compressed PDU is data of that compression type.',
  ),
  'mil47001.header.addressee-limit': must('5.6.3', 'both').byJudge(
    'Recipients and information addressees are at most 16 together.',
  ),
  'mil47001.address.unique': must('5.6.3', 'both').unseen(
    'An address identifies one person or process, by a number that the VMF documents assign or by a name (also 5.6.3.1 and A.3.1).',
    'The assignments are in documents that wireproof does not have.',
  ),
  'mil47001.field.format': must('5.6.4', 'both').byJudge('The User Message Format is one of Table IV.'),
  'mil47001.field.file-name-and-size': must('5.6.4.1', 'originator').byJudge(
    'A binary file has a File Name and a Message Size.',
  ),
  'mil47001.body.forwarded-pdu': must('5.6.4.2', 'both').byJudge(
    'The body of a forwarded message is an application PDU.',
  ),
  'mil47001.body.forwarded-unchanged': must('5.6.4.2', 'originator').lacksCheck(
    'A message is forwarded without any change.',
    'A forwarder cannot be made to forward, and a capture does not tie the copy to its original.',
  ),
  'mil47001.field.usmtf-unidentified': must('5.6.4.3', 'both').byJudge(
    'A USMTF message has no Message Identification Group.',
  ),
  'mil47001.field.doi-103-unidentified': must('5.6.4.4', 'both').byJudge(
    'A DOI 103 message has no Message Identification Group.',
  ),
  'mil47001.field.message-number': must('5.6.6', 'both').byJudge('The Message Number is from 1 to 127.'),
  'mil47001.field.message-set': must('5.6.7', 'both').unseen(
    'The Message Number and the Message Subtype name a message of the VMF catalogue (also A.3.3 and A.3.4).',
    'That catalogue is in documents that wireproof does not have.',
  ),
  'mil47001.field.message-size': must('5.6.9', 'both').byJudge(
    'Message Size is the number of octets that the message has in the user data (also 5.7.5.5).',
  ),
  'mil47001.field.operation': must('5.6.10', 'both').byJudge('The Operation Indicator is one of Table V.'),
  'mil47001.field.precedence': must('5.6.12', 'both').byJudge('The precedence is one of Table VI.'),
  'mil47001.precedence.emergency-first': must('5.6.12', 'both').unseen(
    'Emergency command messages are handled before all others.',
    INTERNAL,
  ),
  'mil47001.field.free-values': must('5.6.13', 'both').unseen(
    'The classification, the marking, the request indicators and the CANTCO reason have their given sizes (also 5.6.14, 5.6.18 to 5.6.20 and 5.6.23).',
    'Every value of these fields is legal, so a wrong size shows only as a header that does not parse.',
  ),
  'mil47001.field.originator-dtg': must('5.6.15', 'both').byJudge(
    'The Originator DTG is a date and time within the ranges of Table VIII.',
  ),
  'mil47001.field.perishability-dtg': must('5.6.17', 'both').byJudge(
    'The Perishability DTG is a date and time within the ranges of Table VIII.',
  ),
  'mil47001.field.acknowledged-dtg': must('5.6.21', 'both').byJudge(
    'The DTG of the acknowledged message is a date and time within the ranges of Table VIII.',
  ),
  'mil47001.field.receipt': must('5.6.22', 'both').byJudge('Receipt/Compliance is one of Table IX.'),
  'mil47001.field.reference-dtg': must('5.6.26', 'both').byJudge(
    'The DTG of a reference is a date and time within the ranges of Table VIII.',
  ),
  'mil47001.case.original': must('5.7.2.1.1', 'both').byJudge(
    'Case 1: a message without the Response Data Group has a body.',
  ),
  'mil47001.case.acknowledgment': must('5.7.2.1.2', 'both').byJudge(
    'Case 2: an acknowledgment has no Perishability DTG, no Acknowledgment Request Group and no body.',
  ),
  'mil47001.case.binary-file': must('5.7.2.1.3', 'both').byJudge(
    'Case 3: a binary file has no Message Identification Group (also 5.6.4.1).',
  ),
  'mil47001.case.forwarded': must('5.7.2.1.4', 'both').byJudge(
    'Case 4: a forwarded message has user data, and no Message Identification Group (also 5.6.4.2).',
  ),
  'mil47001.case.compressed': must('5.7.2.1.5', 'both').byJudge(
    'Case 5: a compressed message has user data, and is no acknowledgment.',
  ),
  'mil47001.condition.originator-for-ack': must('5.7.2.2.1', 'both').byJudge(
    'Condition 1: without an originator there is no Acknowledgment Request Group.',
  ),
  'mil47001.condition.urn-excludes-name': must('5.7.2.2.2', 'both').byJudge(
    'Condition 2: an address with a Unit Reference Number has no Unit Name (also 5.6.3.1).',
  ),
  'mil47001.condition.name-without-urn': must('5.7.2.2.3', 'both').byJudge(
    'Condition 3: an address without a Unit Reference Number has a Unit Name.',
  ),
  'mil47001.condition.name-excludes-urn': must('5.7.2.2.4', 'both').byJudge(
    'Condition 4: an address with a Unit Name has no Unit Reference Number.',
  ),
  'mil47001.condition.urn-without-name': must('5.7.2.2.5', 'both').byJudge(
    'Condition 5: an address without a Unit Name has a Unit Reference Number.',
  ),
  'mil47001.condition.information-needs-recipient': must('5.7.2.2.6', 'both').byJudge(
    'Condition 6: without recipients there are no information addressees.',
  ),
  'mil47001.condition.size-when-concatenated': must('5.7.2.2.7', 'both').byJudge(
    'Condition 7: each of several messages in one PDU has a Message Size.',
  ),
  'mil47001.condition.cantco-reason': must('5.7.2.2.8', 'both').byJudge(
    'Condition 8: only a CANTCO has a CANTCO reason.',
  ),
  'mil47001.condition.cantpro-reason': must('5.7.2.2.9', 'both').byJudge(
    'Condition 9: only a CANTPRO has a CANTPRO reason.',
  ),
  'mil47001.condition.amplification': must('5.7.2.2.10', 'both').byJudge(
    'Condition 10: only an operator reply has a Reply Amplification.',
  ),
  'mil47001.condition.dtg-for-ack': must('5.7.2.2.11', 'both').byJudge(
    'Condition 11: a message that asks for an acknowledgment has an Originator DTG.',
  ),
  'mil47001.condition.unique-dtg': must('5.7.2.2.12', 'both').byJudge(
    'Condition 12: a message with the Originator DTG of an earlier one has a DTG Extension of its own (also 5.6.16 and 5.7.5.3).',
  ),
  'mil47001.ack.address-groups': must('5.7.5.2', 'both').byJudge(
    'An acknowledgment has an originator and a recipient.',
  ),
  'mil47001.header.block-size': must('5.7.5.5', 'both').byJudge(
    'A block of concatenated messages has at most 1,048,575 octets, with its header.',
  ),
  'mil47001.field.functional-area': must('A.3.2', 'both').byJudge(
    'The functional area of a VMF message is one of Table A-1 (also 5.6.5).',
  ),
  'mil47001.field.cantpro-reason': must('A.3.6', 'both').byJudge(
    'The CANTPRO reason is one of Table A-3 (also 5.6.24).',
  ),
  'mil47001.body.vmf-construction': must('A.3.7', 'originator').unseen(
    'The fields of a VMF message are joined least significant bit first.',
    'The message formats are in documents that wireproof does not have.',
  ),
};
