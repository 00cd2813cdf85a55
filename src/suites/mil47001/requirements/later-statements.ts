// What the main bodies of revisions C and D change 1 say of headers and bodies, and no check decides. A statement that
// revision B has too keeps its name, its words and its reason.
import { DISPLAY, entriesOf, INTERNAL } from '../../../core/entries.js';
import type { Entry } from '../../../core/requirements.js';
import { HEADER, WITHOUT_VMF } from './header.js';

// The rows below give each its document and its section.
const { must, should } = entriesOf('');
const [ofBoth, ofOriginator, ofReceiver] = [must('', 'both'), must('', 'originator'), must('', 'receiver')];
const OTHER_NETWORKS = 'It concerns networks without IP, which wireproof does not observe.';

type Unchecked = [c: string | undefined, d: string | undefined, entry: Entry];

function asInB(name: keyof typeof HEADER, c: string, d = c): Unchecked {
  const entry = HEADER[name];
  return [c, d, { ...entry, statement: entry.statement.replace(/ \(also .*\)/, '') }];
}

/** By name: the paragraph in each revision that has it, and the entry. */
export const LATER_STATEMENTS: Record<string, Unchecked> = {
  'layer.services': asInB('mil47001.layer.services', '4.2'),
  'header.new-fields': [
    undefined,
    '5.5.6.4',
    must('', 'standard').unseen(
      'New fields go into the Future Use groups alone, and their groups get nested numbers.',
      'It binds the authors of later versions.',
    ),
  ],
  'address.unique': asInB('mil47001.address.unique', '5.6.3'),
  'address.delivery': asInB('mil47001.address.delivery', '5.6.3'),
  'body.forwarded-unchanged': asInB('mil47001.body.forwarded-unchanged', '5.6.4.2'),
  'body.forwarded-processed': [
    undefined,
    '5.6.4.2',
    ofReceiver.unseen(
      'A receiver processes the original of a redistributed message, though it is no addressee of that, and shows that it was redistributed.',
      DISPLAY,
    ),
  ],
  'body.nitfs-profile': [
    undefined,
    '5.6.4.7',
    ofOriginator.lacksCheck('An image follows the Tactical Profile of NITFS 2.1.', 'wireproof does not read images.'),
  ],
  'body.zero-filled': asInB('mil47001.body.zero-filled', '5.6.9'),
  'precedence.emergency-first': [
    '5.6.12',
    '5.6.12',
    ofBoth.unseen('Messages of the highest precedence are handled before all others.', INTERNAL),
  ],
  'field.free-values': [
    '5.6.13',
    '5.6.13',
    ofBoth.unseen(
      'The Operation Indicator, the classification, the indicators, the CANTCO reason and the lengths in the Message Security Group have their given sizes.',
      'Every value of these fields is legal, so a wrong size shows only as a header that does not parse.',
    ),
  ],
  'field.unstated-seconds': [
    undefined,
    '5.6.15',
    ofReceiver.lacksCheck(
      'A receiver takes seconds that are not stated as 0.',
      'It would show only in the minute in which a message perishes, and clocks are not taken to agree so well.',
    ),
  ],
  'message.defaults': [
    '5.7.2.3',
    '5.7.2.3',
    ofOriginator.unseen('The user sets the defaults for precedence, acknowledgments and classification.', INTERNAL),
  ],
  'message.broadcast': [
    '5.7.4.3',
    '5.7.2.5.3',
    ofOriginator.unseen(
      'A message without any addressee is broadcast by the rules of the lower layer (also 5.6.3).',
      'Those rules belong to the network below, and may hide it from IP.',
    ),
  ],
  'field.subtype-for-cases': [
    '5.7.4.7',
    '5.7.2.5.7',
    ofOriginator.lacksCheck('A VMF message that has cases has a Message Subtype.', WITHOUT_VMF),
  ],
  'body.unpacked-first': [
    '5.7.4.10',
    '5.7.2.5.10',
    ofReceiver.unseen('A receiver unpacks a compressed message before it parses it.', INTERNAL),
  ],
  'lower-layer.pass-through': [
    undefined,
    '5.7.2.5.17',
    should('', 'originator').unseen(
      'On MIL-STD-188-220, a message within the subnetwork goes by n-layer pass through.',
      OTHER_NETWORKS,
    ),
  ],
  'lower-layer.pass-through-size': [
    '5.7.5.5',
    undefined,
    ofOriginator.unseen('By n-layer pass through, a block of more than 3283 octets is segmented.', OTHER_NETWORKS),
  ],
  'layer.minimum': [
    undefined,
    '5.7.2.6',
    ofBoth.unseen(
      'A system has the minimum implementation, with every value of each field that it has (also 5.7.2.7).',
      'It lists statements that have their own entries, and what a system makes of a field does not cross the wire.',
    ),
  ],
  'layer.user-formats': asInB('mil47001.layer.user-formats', '5.8.1'),
  'lower-layer.guidance': [
    '5.8.3',
    '5.8.3',
    should('', 'both').unseen(
      'Lower layers take classification, precedence, addresses and quality of service from the header.',
      'It binds the layers below, and names no encoding for them.',
    ),
  ],
  'lower-layer.qos-parameters': [
    '5.8.3.3',
    '5.8.3.3',
    ofOriginator.unseen(
      'The two parameters of the quality-of-service mapping can be set within their ranges.',
      INTERNAL,
    ),
  ],
  'body.vmf-construction': asInB('mil47001.body.vmf-construction', 'A.3.7'),
};
