// Everything that one application PDU can be judged on by itself (5.3 to 5.7.2, Appendix A).
import { bodiesOf, decompress, INFLATION_LIMIT } from './bodies.js';
import { COMPRESSIONS, FORMAT, VERSIONS } from './codes.js';
import { type ApplicationPdu, decodeApplicationPdu, type Placement } from './header-codec.js';
import { applyHeaderRules, type Rule } from './header-rules.js';
import type { RequirementId } from './requirements/index.js';

const FORWARDING_LIMIT = 8;

/** One requirement, put to the test once. */
export interface Outcome {
  id: RequirementId;
  /** Absent if it held. */
  fault?: string;
  /** It warns and does not fail. */
  weak?: boolean;
  /** Where in the PDU. */
  bit: number;
}

export interface Inspection {
  /** Absent if the header cannot be read to its end. */
  pdu?: ApplicationPdu;
  outcomes: Outcome[];
  /** The unpacked body of each message, where there is one to be had. */
  bodies: (Buffer | undefined)[];
  /** Why the PDU, or a part of it, was not judged. */
  refusal?: string;
}

export function faultsOf({ outcomes }: Inspection): Outcome[] {
  return outcomes.filter(({ fault, weak }) => fault !== undefined && !weak);
}

const LIMITS: Record<string, RequirementId> = {
  recipients: 'mil47001.header.addressee-limit',
  information: 'mil47001.header.addressee-limit',
  messages: 'mil47001.header.message-limit',
};

function bitOf(placements: Placement[], path: string): number {
  const place =
    placements.find((each) => each.path === path && !each.indicator) ??
    placements.find((each) => each.path.startsWith(path));
  return place?.bit ?? 0;
}

function inspectBodies(
  inspection: Inspection,
  pdu: ApplicationPdu,
  rule: Rule,
  budget: { octets: number },
  depth: number,
): void {
  const { compression, messages } = pdu.header;
  if (compression !== undefined && COMPRESSIONS[compression] === undefined) return;
  for (const [index, packed] of (bodiesOf(pdu) ?? []).entries()) {
    const path = `messages[${index}]`;
    if (packed.length === 0 || messages[index]?.response) continue;
    const unpacked = decompress(packed, compression, budget.octets);
    if ('tooLarge' in unpacked) {
      inspection.refusal = `the body of ${path} unpacks to more than the limit of ${INFLATION_LIMIT / 2 ** 20} MiB`;
      return;
    }
    if (compression !== undefined)
      rule(
        'mil47001.body.unpacks',
        path,
        'damage' in unpacked && `its body is not ${COMPRESSIONS[compression] ?? ''} data: ${unpacked.damage}`,
      );
    if ('damage' in unpacked) continue;
    if (compression !== undefined) budget.octets -= unpacked.body.length;
    inspection.bodies[index] = unpacked.body;
    if (messages[index]?.format !== FORMAT.forwarded) continue;
    if (depth === FORWARDING_LIMIT) {
      inspection.refusal = `messages are forwarded inside each other more than ${FORWARDING_LIMIT} deep`;
      return;
    }
    const inner = inspect(unpacked.body, budget, depth + 1);
    inspection.refusal ??= inner.refusal;
    const faults = inner.outcomes.filter(({ fault }) => fault !== undefined);
    if (!inner.refusal)
      rule(
        'mil47001.body.forwarded-pdu',
        path,
        !inner.pdu && `its body is no application PDU: ${faults[0]?.fault ?? ''}`,
      );
    // A forwarder has to leave the message as it got it, so the faults inside are not its own.
    for (const { id, fault = '' } of inner.pdu ? faults : [])
      rule(id, path, `in the forwarded message, ${fault}`, true);
  }
}

export function inspect(data: Buffer, budget = { octets: INFLATION_LIMIT }, depth = 0): Inspection {
  const { pdu, stop, placements } = decodeApplicationPdu(data);
  const inspection: Inspection = { pdu, outcomes: [], bodies: [] };
  if (stop) {
    const version = (data[0] ?? 0) & 0x0f;
    const revision = stop.cause === 'version' ? VERSIONS[version] : undefined;
    if (revision !== undefined)
      return {
        ...inspection,
        refusal: `version ${version} is MIL-STD-2045-${revision}, and only revision B is judged`,
      };
    const ids = {
      cut: 'mil47001.header.complete',
      version: 'mil47001.header.version',
      limit: LIMITS[stop.path] ?? 'mil47001.header.reference-limit',
    } as const;
    return { ...inspection, outcomes: [{ id: ids[stop.cause], fault: stop.message, bit: stop.bit }] };
  }
  const rule: Rule = (id, path, fault, weak) => {
    const bit = fault ? bitOf(placements, path) : 0;
    inspection.outcomes.push(fault ? { id, bit, weak, fault: `${path}, bit ${bit}: ${fault}` } : { id, bit });
  };
  rule('mil47001.header.complete', '', false);
  rule('mil47001.header.version', '', false);
  applyHeaderRules(pdu, data.length, rule);
  inspectBodies(inspection, pdu, rule, budget, depth);
  return inspection;
}
