import { expect, it } from 'vitest';
import { SequenceCount } from './sequence-count.js';

function counts(...numbers) {
  const count = new SequenceCount();
  for (const number of numbers) count.add(number);
  return [count.seqErrLoss, count.seqErrOoo, count.seqErrDup].map(({ least, most }) => `${least}-${most}`);
}

it.each([
  ['a late number, and then its repeat', [1, 3, 2, 2], ['0-1', '1-1', '1-1']],
  ['a late number behind a gap of any size', [1, 100_001, 100_000], ['99998-99999', '1-1', '0-0']],
  ['a number too late to tell', [1, 3, 100_003, 2], ['99999-100000', '0-1', '0-1']],
  ['a repeat whose place in the ring was once missing', [1, 3, 16_386, 16_386], ['16383-16383', '0-0', '1-1']],
  ['a late number near 2^32', [2 ** 32 - 1, 2 ** 32 - 2], ['4294967293-4294967294', '1-1', '0-0']],
])('counts %s', (_, numbers, expected) => expect(counts(...numbers)).toEqual(expected));
