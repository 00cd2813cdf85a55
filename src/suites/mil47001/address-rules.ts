// The rules of the address groups. A reply with version 15 has these groups too, and nothing else.
import { BROADCAST_URN, VERSION_REPLY } from './codes.js';
import { type Address, type Header, isBroadcast } from './header.js';
import { type Rule, tooMany } from './rule.js';

export function addressRules({ urn, name }: Address, path: string, rule: Rule): void {
  const both = urn !== undefined && name !== undefined && 'it has both a Unit Reference Number and a Unit Name';
  const neither = urn === undefined && name === undefined && 'it has neither a Unit Reference Number nor a Unit Name';
  rule(urn === undefined ? 'condition.name-without-urn' : 'condition.urn-excludes-name', path, both || neither);
  rule(name === undefined ? 'condition.urn-without-name' : 'condition.name-excludes-urn', path, both || neither);
}

function uniquenessRule(addressees: Address[], rule: Rule): void {
  const id = 'header.unique-addressees';
  const urns = addressees.flatMap(({ urn }) => urn ?? []);
  const twice = urns.find((urn, index) => urns.indexOf(urn) !== index);
  if (urns.length > 1) rule(id, 'recipients', twice !== undefined && `URN ${twice} is an addressee more than once`);
  if (urns.includes(BROADCAST_URN) && addressees.some((each) => each.urn === undefined && isBroadcast(each)))
    rule(id, 'recipients', 'the Broadcast URN is an addressee by its number and by its name', true);
}

/** Only a response can break the rule. An original that could get no other response than such a one warns. */
function broadcastRule({ version, originator, recipients = [], messages }: Header, rule: Rule): void {
  const id = 'address.broadcast';
  const fromAll = originator !== undefined && isBroadcast(originator);
  const toAll = recipients.length > 0 && recipients.every(isBroadcast);
  if (version === VERSION_REPLY || messages.some(({ response }) => response)) {
    rule(id, 'originator', fromAll && 'the response is sent in the name of the Broadcast URN');
    // Beside another recipient, or in a block with an original, it may be meant as a copy for all.
    const copy = !toAll || messages.some(({ response }) => !response);
    rule(id, 'recipients', recipients.some(isBroadcast) && 'the response goes to the Broadcast URN', copy);
  } else if (fromAll) rule(id, 'originator', 'it is the Broadcast URN, which names no sender to respond to', true);
  else if (toAll && messages.some(({ ackRequest }) => Object.values(ackRequest ?? {}).includes(1)))
    rule(id, 'recipients', 'the Broadcast URN alone is asked for a response, which nobody may give', true);
}

export function applyAddressRules(header: Header, rule: Rule): void {
  const { originator, recipients = [], information = [] } = header;
  if (originator) addressRules(originator, 'originator', rule);
  for (const [name, list] of Object.entries({ recipients, information }))
    list.forEach((each, index) => addressRules(each, `${name}[${index}]`, rule));
  rule('header.addressee-limit', 'recipients', tooMany(recipients.length + information.length, 16));
  if (recipients.length === 0)
    rule(
      'condition.information-needs-recipient',
      'information',
      information.length > 0 && 'it is present without recipients',
    );
  uniquenessRule([...recipients, ...information], rule);
  broadcastRule(header, rule);
}
