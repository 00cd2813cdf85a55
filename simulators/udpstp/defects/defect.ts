// What a seeded defect is made of, and the pieces that many share.
import type { Datagram } from '../../../src/core/datagram.js';
import type { Host } from '../../../src/core/host.js';
import type { Fields } from '../../../src/core/layout.js';
import type { Rule } from '../../../src/core/link.js';
import type { RequirementId } from '../../../src/core/requirements.js';
import type { ActivationPdu, Pdu, PduKind } from '../../../src/suites/udpstp/pdus.js';
import type { Role } from '../../../src/suites/udpstp/protocol.js';
import type { SeededDefect } from '../../defect.js';
import { chain, type Interception } from '../../network/intercept.js';
import type { Flaw, SignedKind } from '../authenticator.js';
import { type Forger, onPdu } from '../forger.js';
import { type Parts, REFERENCE_PARTS } from '../parts.js';
import type { Condition } from '../rate-search.js';
import type { ClientSettings, ServerSettings } from '../settings.js';

/** What a defect has to work with. It is made anew for each peer, so a defect may keep state. */
export interface DefectContext {
  role: Role;
  host: Host;
  forger: Forger;
  /** The shared key. */
  key: string;
}

/** The ways to break a reference peer without changing it. */
export interface Damage extends Interception {
  parts?: Partial<Parts>;
  host?: Host;
  /** Settings that the peer keeps to, whatever it is told. */
  server?: (settings: ServerSettings) => Partial<ServerSettings>;
  client?: (settings: ClientSettings) => Partial<ClientSettings>;
}

export type Seed = (context: DefectContext) => Damage;

/** A defect that still lacks its roles. They are those that the requirement binds, unless `only` names one. */
export type Defect = Omit<SeededDefect<Seed>, 'roles'> & { breaks: RequirementId<'udpstp'>; only?: Role };

export function defect(name: string, breaks: RequirementId<'udpstp'>, seed: Seed, only?: Role): Defect {
  return { name, breaks, seed, only };
}

/** The peer sends PDUs of one kind with other fields, signed as they should be. */
export function sends<K extends PduKind>(kind: K, change: (pdu: Pdu<K>) => Fields<Pdu<K>> | undefined): Seed {
  return ({ forger, role }) => ({ outgoing: forger.rule(kind, role, change) });
}

/** The peer reads PDUs of one kind as if they had other fields. */
export function reads<K extends PduKind>(kind: K, change: (pdu: Pdu<K>) => Fields<Pdu<K>> | undefined): Seed {
  return ({ forger, role }) => ({ incoming: forger.rule(kind, role === 'client' ? 'server' : 'client', change) });
}

/** The peer sends something else in place of each PDU of one kind, or nothing. */
export function replaces(
  kind: PduKind,
  replace: (datagram: Datagram, context: DefectContext) => Datagram | undefined,
): Seed {
  return (context) => ({
    outgoing: onPdu(kind, (datagram, forward) => {
      const replacement = replace(datagram, context);
      if (replacement) forward(replacement);
    }),
  });
}

/** The fields with which Load and Status PDUs both begin. */
export type DataFields = Pick<Pdu<'load'>, 'pduId' | 'testAction' | 'rxStopped'>;

export function onData(
  { forger }: DefectContext,
  sender: Role,
  change: (pdu: DataFields) => Partial<DataFields> | undefined,
): Rule {
  return chain(forger.rule('load', sender, change), forger.rule('status', sender, change));
}

export function swaps(parts: Partial<Parts>): Seed {
  return () => ({ parts });
}

export function waits(timeouts: Partial<Parts['timeouts']>): Seed {
  return swaps({ timeouts: { ...REFERENCE_PARTS.timeouts, ...timeouts } });
}

/** A verification that overlooks one flaw, in one kind of PDU or in all. */
export function overlooking(overlooked: Flaw, only?: SignedKind): Pick<Parts, 'verify'> {
  return {
    verify(kind, ...rest) {
      const flaw = REFERENCE_PARTS.verify(kind, ...rest);
      return flaw === overlooked && (only ?? kind) === kind ? undefined : flaw;
    },
  };
}

/** The search runs on other parameters than those that the server agreed to. */
export function searchesWith(change: (parameters: ActivationPdu) => Partial<ActivationPdu>): Seed {
  return swaps({
    searchFor: (parameters, topRow) => REFERENCE_PARTS.searchFor({ ...parameters, ...change(parameters) }, topRow),
  });
}

/** The server takes one condition for another. */
export function mistakes(actual: Condition, taken: Condition): Seed {
  return swaps({
    conditionOf(...input) {
      const condition = REFERENCE_PARTS.conditionOf(...input);
      return condition === actual ? taken : condition;
    },
  });
}

export function serverWith(settings: Partial<ServerSettings>): Seed {
  return () => ({ server: () => settings });
}

/** Other defaults for the parameters that the client is not told. */
export function clientDefaults(defaults: ClientSettings['parameters']): Seed {
  return () => ({ client: ({ parameters }) => ({ parameters: { ...defaults, ...parameters } }) });
}
