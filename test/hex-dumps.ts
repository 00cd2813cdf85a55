// One sound PDU of MIL-STD-2045-47001B, in the forms in which programs write octets as text.
export const HEX = 'e1030000597526a9c23f3202a400801c004142434445464748494a4b4c4d4e4f5051525354';
export const PDU = Buffer.from(HEX, 'hex');

const textOf = (octets, other = '.') => octets.toString('latin1').replace(/[^ -~]/g, other);
const each = (octets, before, between) =>
  Array.from(octets, (octet) => before + octet.toString(16).padStart(2, '0')).join(between);
const digits = (octets) => each(octets, '', ' ');
const pairs = (octets) => octets.toString('hex').replace(/.{4}(?!$)/g, '$& ');
const offset = (at, size, radix = 16) => at.toString(radix).padStart(size, '0');

function rows(line, width = 16) {
  const starts = Array.from({ length: Math.ceil(PDU.length / width) }, (_, index) => index * width);
  return starts.map((at) => `${line(PDU.subarray(at, at + width), at)}\n`).join('');
}

const RULER = '00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F';
const capitals = (row) => digits(row).toUpperCase().padEnd(47);

export const DUMPS = {
  'Wireshark, hex dump': rows((row, at) => `${offset(at, 4)}   ${digits(row)}`),
  'Wireshark, with text': rows((row, at) => `${offset(at, 4)}   ${digits(row).padEnd(47)}   ${textOf(row)}`),
  'Wireshark, with parted text': rows(
    (row, at) =>
      `${offset(at, 4)}   ${digits(row)
        .replace(/^.{24}/, '$& ')
        .padEnd(48)}   ${textOf(row).replace(/^.{8}/, '$& ')}`,
  ),
  'Wireshark, hex stream': HEX,
  'Wireshark, escaped string': rows((row, at) => `"${each(row, '\\x', '')}"${at < 32 ? ' \\' : ''}`),
  'Wireshark, C array': `/* Frame (37 bytes) */\nstatic const unsigned char pkt1[37] = {\n${rows((row) => `${each(row, '0x', ', ')}, /* ${textOf(row).padEnd(8)} */`, 8)}};\n`,
  'a bare escaped string': each(PDU, '\\x', ''),
  'Python, bytes': "b'\\xe1\\x03\\x00\\x00Yu&\\xa9\\xc2?2\\x02\\xa4\\x00\\x80\\x1c\\x00ABCDEFGHIJKLMNOPQRST'\n",
  'digits with hyphens': each(PDU, '', '-').toUpperCase(),
  'tcpdump -X': `12:00:00.000000 IP 192.0.2.1.1581 > 192.0.2.2.1581: UDP, length 37\n${rows((row, at) => `\t0x${offset(at, 4)}:  ${pairs(row).padEnd(39)}  ${textOf(row)}`)}1 packet captured\n`,
  od: `${rows((row, at) => `${offset(at, 7, 8)} ${digits(row)}`)}0000045\n`,
  'od -A d -t x1z': `${rows((row, at) => `${offset(at, 7, 10)} ${digits(row).padEnd(47)}  >${textOf(row)}<`)}0000037\n`,
  'od -A n -t x1z': rows((row) => ` ${digits(row).padEnd(47)}  >${textOf(row)}<`),
  'xxd, behind its command': `$ xxd pdu.bin\n${rows((row, at) => `${offset(at, 8)}: ${pairs(row).padEnd(39)}  ${textOf(row)}`)}`,
  'xxd -i': `unsigned char pdu[] = {\n${rows((row) => `  ${each(row, '0x', ', ')},`, 12)}};\nunsigned int pdu_len = 37;\n`,
  'Format-Hex of PowerShell 5': `\n\n           Path: C:\\Users\\Zoë\\pdu.bin\n\n           ${RULER}\n\n${rows((row, at) => `${offset(at, 8)}   ${capitals(row)}  ${row.toString('latin1').replace(/[^ -~\xa0-\xff]/g, '.')}`)}`,
  'Format-Hex of PowerShell 7': `\n   Label: C:\\pdu.bin\n\n          Offset Bytes${' '.repeat(43)}Ascii\n                 ${RULER}\n          ------ ${'-'.repeat(47)} -----\n${rows(
    (row, at) =>
      `${offset(at, 16)} ${capitals(row)} ${row
        .toString('latin1')
        .replaceAll('\0', ' ')
        .replace(/[^ -~\xa0-\xff]/g, '\ufffd')}`,
  )}`,
};
