// Defects that the Setup and the Activation exchange can both have.
import type { Datagram } from '../../../src/core/datagram.js';
import type { Rule } from '../../../src/core/link.js';
import { kindOf, LAYOUTS, layoutOf } from '../../../src/suites/udpstp/pdus.js';
import { ACKNOWLEDGED, PDU_ID } from '../../../src/suites/udpstp/protocol.js';
import { chain, watch } from '../../network/intercept.js';
import { onPdu, withLength } from '../forger.js';
import { overlooking, replaces, type Seed } from './defect.js';

export function padded(kind: 'setup' | 'null' | 'activation'): Seed {
  return replaces(kind, (datagram) => withLength(datagram, datagram.length + 4));
}

export function acceptsAnySize(kind: 'setup' | 'activation'): Seed {
  return () => ({
    incoming: (datagram, forward) =>
      forward(kindOf(datagram.data) === kind ? withLength(datagram, LAYOUTS[kind].size) : datagram),
  });
}

/** Putting the pduId right spoils the digest, so that has to be overlooked too. */
export function acceptsAnyId(kind: 'setup' | 'activation'): Seed {
  return () => ({
    parts: overlooking('digest', kind),
    incoming(datagram, forward) {
      const mend = datagram.length === LAYOUTS[kind].size && !kindOf(datagram.data);
      forward(mend ? { ...datagram, data: layoutOf(kind).patch(datagram.data, { pduId: PDU_ID[kind] }) } : datagram);
    },
  });
}

export function silentRefusals(kind: 'setup' | 'activation'): Seed {
  return replaces(kind, (datagram) =>
    layoutOf(kind).read(datagram.data).cmdResponse === ACKNOWLEDGED ? datagram : undefined,
  );
}

/** A rule that depends on the last Setup PDU that the peer sent. */
export function afterSetup(rule: (setup: Datagram) => Rule): Seed {
  return () => {
    let setup: Datagram | undefined;
    const remember = onPdu(
      'setup',
      watch((datagram) => (setup = datagram)),
    );
    return {
      outgoing: chain(remember, (datagram, forward) => (setup ? rule(setup)(datagram, forward) : forward(datagram))),
    };
  };
}
