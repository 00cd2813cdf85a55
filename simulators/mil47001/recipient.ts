// Drops duplicates and perished messages, and answers (5.7.3 to 5.7.5).
import type { Host } from '../../src/core/host.js';
import { type Micros, SECOND } from '../../src/core/units.js';
import { CANTPRO, RECEIPT, VERSION_REPLY } from '../../src/suites/mil47001/codes.js';
import { DIALECTS, revisionFor } from '../../src/suites/mil47001/dialects.js';
import { dtgOf, formatDtg, illegalElements, NO_STATEMENT, timeOfDtg } from '../../src/suites/mil47001/dtg.js';
import {
  among,
  formatAddress,
  type Handling,
  type Header,
  isBroadcast,
  sameAddress,
} from '../../src/suites/mil47001/header.js';
import type { StationSettings } from './settings.js';
import type { Validation } from './validation.js';

/** Longer than three retransmissions at the longest timer. */
const MEMORY: Micros = 2500 * SECOND;
const MESSAGES_REMEMBERED = 65_536;
/** The station has no key. */
const CANNOT_SIGN = 31;

export interface Received {
  header: Header;
  handling: Handling;
  body: Buffer;
}

export class Recipient {
  /** When each message was accepted. A refused one is forgotten, since its copy may be undamaged. */
  private readonly seen = new Map<string, Micros>();

  constructor(
    private readonly host: Host,
    private readonly settings: StationSettings,
  ) {}

  /** Returns the messages that are new and sound. */
  receive(
    header: Header,
    bodies: Validation['bodies'],
    refusal: number | undefined,
    answer: (header: Header) => void,
  ): Received[] {
    const { host, settings } = this;
    const { recipients, information } = header;
    const isRecipient = among(recipients, settings.identity) || (!recipients && !information);
    const overhears = [...(recipients ?? []), ...(information ?? [])].some(
      (address) => sameAddress(address, settings.identity) || (settings.revision !== 'B' && isBroadcast(address)),
    );
    if (!isRecipient && !overhears) return [];
    if (revisionFor(header.version) !== settings.revision) {
      // Revision B has no word for this, but D expects it of all earlier ones (its 5.5.6.4).
      const { originator, messages } = header;
      if (originator && among(recipients, settings.identity) && messages.some(({ response }) => !response))
        answer({ version: VERSION_REPLY, originator: settings.identity, recipients: [originator], messages: [] });
      return [];
    }
    return header.messages.flatMap((handling, index) => {
      const { originatorDtg, perishabilityDtg, ackRequest, response } = handling;
      if (response) return [];
      const perished =
        perishabilityDtg && timeOfDtg(perishabilityDtg) + SECOND <= host.wallClock() ? CANTPRO.tooOld : undefined;
      const key =
        header.originator && originatorDtg && `${formatAddress(header.originator)} ${formatDtg(originatorDtg)}`;
      const duplicate = key !== undefined && host.now() - (this.seen.get(key) ?? -Infinity) < MEMORY;
      const unsigned = handling.security?.signedAck ? CANNOT_SIGN : undefined;
      const reason = refusal ?? (duplicate ? undefined : (perished ?? unsigned));
      if (key && !duplicate && reason === undefined) this.remember(key);
      if (isRecipient && ackRequest) this.respond(header, handling, reason, answer);
      const body = bodies[index];
      return reason === undefined && !duplicate && body ? [{ header, handling, body }] : [];
    });
  }

  private respond(
    { originator }: Header,
    handling: Handling,
    reason: number | undefined,
    answer: (header: Header) => void,
  ): void {
    const { host, settings } = this;
    const {
      originatorDtg,
      ackRequest,
      format,
      standardVersion,
      identification,
      operation,
      precedence,
      classification,
    } = handling;
    const open = settings.revision === 'D1' && originatorDtg?.second === NO_STATEMENT;
    // An answer has to be legal itself, and so cannot repeat an illegal address or date.
    if (
      !originator ||
      (originator.urn ?? originator.name) === undefined ||
      !originatorDtg ||
      illegalElements(open ? { ...originatorDtg, second: 0 } : originatorDtg).length > 0
    )
      return;
    const to = originator.urn === undefined ? originator : { urn: originator.urn };
    const trusted = reason === undefined || reason === CANTPRO.tooOld || reason === CANNOT_SIGN;
    const send = (receipt: number): void => {
      const response = { ...dtgOf(originatorDtg), receipt, cantproReason: reason };
      const fields = trusted
        ? { format, standardVersion, identification, operation, precedence }
        : { format: 1, operation: 0, precedence: DIALECTS[settings.revision].routine };
      answer({
        version: DIALECTS[settings.revision].version,
        originator: settings.identity,
        recipients: [to],
        messages: [{ ...fields, classification, retransmit: 0, response }],
      });
    };
    if (reason !== undefined) {
      if (Object.values(ackRequest ?? {}).includes(1)) send(RECEIPT.cantpro);
      return;
    }
    if (ackRequest?.machine) send(RECEIPT.machine);
    const manual = [...(ackRequest?.operator ? [RECEIPT.operator] : []), ...(ackRequest?.reply ? [RECEIPT.wilco] : [])];
    if (settings.operatorDelay !== undefined && manual.length > 0)
      host.timer(() => manual.forEach(send)).at(host.now() + settings.operatorDelay);
  }

  private remember(key: string): void {
    const { seen } = this;
    seen.set(key, this.host.now());
    const [oldest = key] = seen.keys();
    if (seen.size > MESSAGES_REMEMBERED) seen.delete(oldest);
  }
}
