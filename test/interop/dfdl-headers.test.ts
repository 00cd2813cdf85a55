// Headers of revisions C and D change 1, with the values that the DFDL schema for the standard expects.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { scratchFile, wireproof, withVerdict } from '../command.js';
import { DATA, haveData } from './environment.js';

/** That schema's words for codes, with the numbers that the tables of the standard give them. */
const CODES = {
  ...{ C: 2, D1: 4, OK_Link_16: 0, OK_VMF: 2, Undefined_15: 15, Operation: 0, Exercise: 1, Test: 3, U: 0, S: 2, TS: 3 },
  ...{ Original_Message: 0, Retransmitted_Message: 1, No_Acknowledgement_Required: 0, Acknowledgement_Requested: 1 },
  ...{ No_Reply_Required: 0, Reply_Requested: 1, Undefined_0: 0, OK_CANTPRO: 2, OK_Tactical_Situation: 6 },
  ...{ OK_Certificate_invalid_29: 29, OK_Authentication_No_Encryption: 0, Signed_Response_Requested: 1 },
  ...{
    NO_STATEMENT: 0,
    'AFGHANISTAN_(AF)': 1,
    'ALBANIA_(AL)': 2,
    'ALGERIA_(AG)': 3,
    OK_6016F: 6,
    Reserved_0: 0,
    Reserved_7: 7,
  },
};
const BY_REVISION = {
  C: { OK_Emergency: 2, OK_Flash: 4, OK_6017A: 7 },
  D1: { OK_Routine: 0, OK_Immediate: 2, OK_6017D: 9 },
};

function expectedHeader(infoset, revision) {
  const contents = infoset.contents ?? infoset.message.header.contents;
  const code = (word) =>
    word === undefined ? undefined : (BY_REVISION[revision][word] ?? CODES[word] ?? Number(word));
  const when = (value, convert) => (value === undefined ? undefined : convert(value));
  const each = (list, convert) => when(list, ({ item }) => item.map(convert));
  const address = ({ urn, unit_name }) => ({ urn: code(urn), name: unit_name });
  const dtg = ({ dateTime, dtg_extension, timeStatus }) => {
    const [year, month, day, hour, minute, second] = dateTime.split(/\D/).map(Number);
    return {
      year: year % 100,
      month,
      day,
      hour,
      minute,
      second: timeStatus ? 63 : second,
      extension: code(dtg_extension),
    };
  };
  const sized = (group) =>
    when(group, (fields) => {
      const [length, data] = Object.values(fields);
      return { length: code(length), data: data.item?.map((token) => token.toLowerCase()) ?? data.toLowerCase() };
    });
  const message = (item) => ({
    format: code(item.umf),
    standardVersion: when(item.message_standard_version, (version) => code(Object.values(version)[0])),
    identification: when(item.vmf_message_identification_group, (group) => ({
      functionalArea: code(group.fad),
      number: code(group.message_number),
      subtype: code(group.message_subtype),
    })),
    fileName: item.file_name,
    size: code(item.message_size),
    operation: code(item.operation_indicator),
    retransmit: code(item.retransmit_indicator),
    precedence: code(item.message_precedence_codes.value),
    classification: code(item.security_classification),
    marking: item.control_release_marking_C,
    markings: each(item.control_release_marking_D1, code),
    originatorDtg: when(item.originator_dtg_group, dtg),
    perishabilityDtg: when(item.perishability_dtg_group, dtg),
    ackRequest: when(item.acknowledgement_request_group, (group) => {
      const [machine, operator, reply] = Object.values(group).map(code);
      return { machine, operator, reply };
    }),
    response: when(item.response_data_group, (group) => ({
      ...dtg(group),
      receipt: code(group.r_c),
      cantcoReason: code(group.cantco_reason_code),
      cantproReason: code(group.cantpro_reason_code),
      amplification: group.reply_amplification,
    })),
    references: each(item.reference_message_data_group, (group) => ({ ...address(group), ...dtg(group) })),
    security: when(item.message_security_group, (group) => ({
      parameters: code(group.security_parameters_information),
      keyingMaterial: sized(group.keying_material_group),
      initialization: sized(group.cryptographic_initialization_group),
      keyTokens: sized(group.key_token_group),
      authenticationA: sized(group.authentication_data_a_group),
      authenticationB: sized(group.authentication_data_b_group),
      signedAck: code(group.signed_acknowledge_request_indicator),
      padding: sized(group.message_security_padding_group),
    })),
  });
  return {
    version: code(contents.version),
    originator: when(contents.originator_address_group, address),
    recipients: each(contents.recipient_address_group, address),
    information: each(contents.information_address_group, address),
    headerSize: code(contents.header_size),
    messages: each(contents.message_handling_group, message),
  };
}

const VIOLATIONS = {
  'both URN and unit_name exist': 'condition.urn-excludes-name',
  Undefined_15: 'field.format',
  Reserved_0: 'field.precedence',
  Undefined_0: 'field.receipt',
  'Too many address groups': 'header.addressee-limit',
};

describe.runIf(haveData()).concurrent('the headers of the DFDL schema', () => {
  const headers = haveData() ? JSON.parse(readFileSync(join(DATA, 'mil47001/dfdl-headers.json'), 'utf8')) : [];

  it.each(headers)(
    '$id has its values, its octets and its violations',
    async ({ revision, hex, expectedInfoset, expectedErrors }) => {
      const path = scratchFile('header.hex', hex);
      const { stdout: yaml } = await wireproof(['decode', '--as', 'mil47001', '--format', 'yaml', path]);
      expect(parse(yaml)).toEqual({ suite: 'mil47001', header: expectedHeader(expectedInfoset, revision) });
      const { stdout: again } = await wireproof(['encode', '-', '--format', 'hex'], { input: yaml });
      expect(again.replace(/\s/g, '').toLowerCase()).toBe(hex);
      const expected = expectedErrors
        .flatMap((error) => VIOLATIONS[error] ?? [])
        .map((name) => `${revision.toLowerCase()}.${name}`);
      expect(expected.length > 0).toBe(expectedErrors.length > 0);
      expect(withVerdict((await wireproof(['check', '--as', 'mil47001', path])).report, 'fail')).toEqual(
        expect.arrayContaining(expected),
      );
    },
  );
});
