// Given steps for the originator under test: what our station makes of its acknowledgments.
import { CannotJudge, NotApplicable } from '../../src/core/errors.js';
import { CANTPRO, RECEIPT } from '../../src/suites/mil47001/codes.js';
import type { Header, Response } from '../../src/suites/mil47001/header.js';
import { addParameter } from '../vocabulary.js';
import { step, type StationFixture } from './fixture.js';
import { othersThan } from './shapes.js';

/** Returns what is sent in place of the true acknowledgment, of which `earlier` have been due before. */
type Forgery = (reply: Header, earlier: number) => Header[];

function changed(reply: Header, change: (response: Response) => Partial<Response>): Header {
  const messages = reply.messages.map(({ response, ...message }) => ({
    ...message,
    response: response && { ...response, ...change(response) },
  }));
  return { ...reply, messages };
}

/** Another value that every month allows. */
function shifted(reply: Header, element: 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second'): Header {
  return changed(reply, (response) => ({ [element]: response[element] === 1 ? 3 : 1 }));
}

function withOtherExtensions(reply: Header): Header[] {
  const own = reply.messages[0]?.response?.extension;
  // An absent extension and 0 may pass for the same.
  const others = own === undefined ? [7] : [own ^ 1, own ^ 0x800, ...(own === 0 ? [] : [undefined])];
  return others.map((extension) => changed(reply, () => ({ extension })));
}

function forge(fixture: StationFixture, forgery: Forgery): void {
  if (fixture.subjectResponds) throw new CannotJudge('this step is for the originator under test');
  let count = 0;
  fixture.arrange(({ station }) => {
    station.respond = (reply, send) => forgery(reply, count++).forEach(send);
  });
}

step('no acknowledgment of the message comes', (fixture) => forge(fixture, () => []));
step('the acknowledgments have another DTG', (fixture) =>
  forge(fixture, (reply) =>
    (['year', 'month', 'day', 'hour', 'minute', 'second'] as const).map((element) => shifted(reply, element)),
  ),
);
step('the acknowledgments come from a station that was not addressed', (fixture) =>
  forge(fixture, (reply) =>
    [...othersThan(reply.originator ?? {}, 24), ...(reply.recipients ?? [])].map((originator) => ({
      ...reply,
      originator,
    })),
  ),
);

const FORGERIES: Record<string, Forgery> = {
  'have another DTG Extension': withOtherExtensions,
  'go to another station': (reply) => [{ ...reply, recipients: othersThan(reply.recipients?.[0] ?? {}, 1) }],
  'have an undefined Receipt/Compliance': (reply) => [0, 7].map((receipt) => changed(reply, () => ({ receipt }))),
  'are CANTPROs': (reply) => [
    changed(reply, () => ({ receipt: RECEIPT.cantpro, cantproReason: CANTPRO.invalidField })),
  ],
  'are OPRACKs': (reply) => [changed(reply, () => ({ receipt: RECEIPT.operator }))],
  'are CANTCOs with a reason and a text': (reply) => [
    changed(reply, () => ({ receipt: RECEIPT.cantco, cantcoReason: 7, amplification: 'NO FUEL' })),
  ],
  'come behind others, alone and in a block': (reply) => {
    const other = shifted(reply, 'hour');
    const recipients = [...othersThan(reply.recipients?.[0] ?? {}, 1), ...(reply.recipients ?? [])];
    return [other, { ...reply, recipients, messages: [...other.messages, ...reply.messages] }];
  },
};

addParameter({
  name: 'acknowledged',
  regexp: new RegExp(Object.keys(FORGERIES).join('|')),
  transformer: (name) => FORGERIES[name],
});
step('the acknowledgments {acknowledged}', forge);

step('only the retransmissions are acknowledged', (fixture) => {
  if (fixture.driver.declared('retransmissions') < 2) throw new NotApplicable('it takes two retransmissions to show');
  forge(fixture, (reply, earlier) => (earlier === 0 ? [] : [reply]));
});
