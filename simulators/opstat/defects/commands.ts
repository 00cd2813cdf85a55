// Servers that get a command of the PROCESS state wrong, or the data.
import { hears, says, type Tampering } from '../tampering.js';
import { type Defect, endsEachRead, inServer } from './defect.js';

const ROW = /^\d{14},/;

function drops(pattern: RegExp): () => Tampering {
  return () => ({ outgoing: (line) => (pattern.test(line) ? [] : undefined) });
}

/** Changes the lines between START-LIST and END-LIST. */
function entries(change: (line: string, index: number) => string[]): () => Tampering {
  return () => {
    let index = -1;
    return {
      outgoing(line) {
        if (line === 'END-LIST') index = -1;
        const lines = index < 0 ? undefined : change(line, index++);
        if (line === 'START-LIST') index = 0;
        return lines;
      },
    };
  };
}

export const COMMAND_DEFECTS: Defect[] = [
  inServer('rings-the-bell', 'text.printable', says(/^(910 ".*)"/, '$1\x07"')),
  inServer('keeps-control-characters', 'text.controls-ignored', hears(/[^ -~]/g, '?')),
  inServer('hangs-on-status', 'reply.given', hears(/^STATUS$/, '')),
  inServer('endless-status', 'reply.given', () => {
    let endless = false;
    return {
      outgoing(line, seam) {
        endless ||= line.startsWith('932');
        if (!endless) return undefined;
        if (line.startsWith('932')) seam.inward('STATUS');
        return [`TAG ${'x'.repeat(4000)} SIZE 1`];
      },
    };
  }),
  inServer('answers-in-words', 'reply.form', says(/^920.*/, 'OK')),
  inServer('unquoted-text', 'reply.form', says(/^(9[19]0) "(.*)"/, '$1 $2')),
  inServer('code-of-another-command', 'reply.names-command', says(/^12\d/, '150')),
  inServer('answers-unknown-commands', 'session.ignores-unknown', () => ({
    incoming(line, seam) {
      if (!/^(AUTH|LIST|GET|STATUS|SELECT|EXIT)/.test(line) && seam.heard.length > 1)
        seam.outward('170 "Unknown command"');
      return undefined;
    },
  })),
  inServer('exits-during-get', 'session.one-at-a-time', () => ({
    outgoing: (line, { heard }) => (line === 'BEGIN_DATA' && heard[0] === 'EXIT' ? [line, '990 "Bye"'] : undefined),
  })),
  inServer('command-per-read', 'stream.any-pieces', { reading: endsEachRead }),
  inServer('success-after-error', 'reply.one-result', () => ({
    outgoing: (line) => (/^15\d/.test(line) ? [line, '952'] : undefined),
  })),
  inServer('dies-of-stray-quote', 'security.odd-input', () => ({
    incoming(line, seam) {
      if (line.split('"').length % 2 === 0) seam.connection.reset();
      return undefined;
    },
  })),
  inServer('overflows-into-next-command', 'security.long-input', () => ({
    incoming: (line) => line.match(/.{1,1024}/g) ?? [],
  })),

  inServer('local-time', 'select.range', () => ({
    incoming: (line) => [
      line.startsWith('SELECT')
        ? line.replace(
            / (\d\d)(?=:\d\d:\d\d)/g,
            (_, hour: string) => ` ${String(Math.min(23, Number(hour) + 5)).padStart(2, '0')}`,
          )
        : line,
    ],
  })),
  inServer('tags-nothing', 'select.no-match', says(/^120.*/, '920 "TAG empty"')),
  inServer('tags-nonsense', 'select.cannot-perform', says(/^121.*/, '920 "TAG nonsense"')),
  inServer('select-error-of-its-own', 'select.error-code', says(/^12\d/, '160')),
  inServer('peak-for-total', 'select.total', hears(/ TOTAL$/, ' PEAK')),
  inServer('total-for-peak', 'select.peak', hears(/ PEAK$/, ' TOTAL')),
  inServer('ignores-condition', 'select.condition', hears(/ WITH DATA .*/, '')),
  inServer('strict-comparison', 'select.condition', hears(/ WITH DATA ([GL])E /, ' WITH DATA $1T ')),
  inServer('withholds-tag', 'select.returns-tag', says(/^920.*/, '920')),
  inServer('tag-without-word', 'select.tag-form', says(/^920 "TAG /, '920 "')),
  inServer('chokes-on-long-tag', 'select.long-tags', () => ({
    incoming(line, seam) {
      if (line.startsWith('GET') && line.length > 100) seam.connection.reset();
      return undefined;
    },
  })),
  inServer('one-tag-at-a-time', 'select.tags-kept', hears(/^GET t1 /, 'GET t2 ')),
  inServer('forgets-oldest-tag', 'select.resources', () => {
    let full = false;
    return {
      outgoing: (line) =>
        (full ||= line.startsWith('122')) && line.startsWith('122') ? ['920 "TAG more"'] : undefined,
      incoming: (line) => (full ? [line.replace(/^GET t1 /, 'GET gone ')] : undefined),
    };
  }),

  inServer('status-without-931', 'status.framing', drops(/^931/)),
  inServer('status-in-own-words', 'status.form', says(/^STATUS= OK/, 'STATUS= FINE')),
  inServer('status-without-tags', 'status.lists-tags', drops(/^TAG /)),
  inServer('size-in-rows', 'status.size', says(/ SIZE \d+/, ' SIZE 48')),
  inServer('size-in-lines', 'status.size', () => ({
    outgoing: (line) => [line.replace(/(?<= SIZE )\d+/, (octets) => String(20 + Math.floor(Number(octets) / 40)))],
  })),
  inServer('status-error-of-its-own', 'status.error-code', says(/^130/, '160')),

  inServer('serves-any-tag', 'get.unknown-tag', hears(/^GET \S+/, 'GET t1')),
  inServer('serves-first-interface', 'get.tagged-data', hears(/^(SELECT labnet rtr1) \S+ \S+/, '$1 eth0 ifInOctets')),
  inServer('lacks-1404', 'get.supports-1404', hears(/ 1404$/, ' 1857')),
  inServer('bad-encoding-as-150', 'get.unknown-encoding', says(/^151/, '150')),
  inServer('data-without-end', 'get.framing', drops(/^END-DATA/)),

  inServer('list-without-start', 'list.framing', drops(/^START-LIST/)),
  inServer(
    'lists-bare-values',
    'list.entry-form',
    entries((line) => line.split(' ').slice(-1)),
  ),
  inServer(
    'expands-every-wildcard',
    'list.leftmost-only',
    entries((line) => [`${line} 900 1993-02-01 00:15:00`]),
  ),
  inServer('lists-nothing-for-wildcards', 'list.all-values', hears(/^LIST( \*){9}$/, 'LIST nowhere * * * * * * * *')),
  inServer('ignores-values-to-the-right', 'list.values-match', () => ({
    incoming: (line) => [
      line.replace(/^(LIST [^*]*\*)(.*)/, (_, left: string, right: string) => left + right.replace(/\S+/g, '*')),
    ],
  })),
  inServer(
    'lists-each-series',
    'list.each-once',
    entries((line) => [line, line]),
  ),
  inServer('refuses-what-it-lists', 'list.available', hears(/^SELECT labnet/, 'SELECT nowhere')),
  inServer('bad-date-as-wildcard', 'list.cannot-process', hears(/yesterday|noon/, '*')),
  inServer('list-error-of-its-own', 'list.error-code', says(/^14\d/, '160')),
  inServer('fills-short-list', 'list.syntax-error', hears(/^LIST \* \*$/, 'LIST * * * * * * * * *')),

  inServer('data-section-left-open', 'data.sections', drops(/^END_DATA/)),
  inServer('data-without-label', 'data.label-first', drops(/_LABEL$|,selection$/)),
  inServer('data-without-device', 'data.described', drops(/_DEVICE$|,Kbps,|^V1,/)),
  inServer('keeps-raw-period', 'data.aggregation-period', says(/^(V1,.*),3600$/, '$1,900')),
  inServer('peaks-as-totals', 'data.class', says(/^V1,peak/, 'V1,total')),
  inServer('delta-in-minutes', 'data.poll-delta', says(/,V1,900,/, ',V1,15,')),
  inServer('latin-1-file-name', 'data.ascii', says(/,selection$/, ',s\xe9lection')),
  inServer('label-without-file', 'data.label', says(/,selection$/, '')),
  inServer('stale-label', 'data.within-label', says(/^\d{14},\d{14}/, '19700101000000,19700102000000')),
  inServer('named-time-zone', 'data.device', says(/,[+-]\d{4}$/, ',EST')),
  inServer('host-name-for-address', 'data.dotted-address', says(/,IP,[^,]*/, ',IP,gateway')),
  inServer('period-in-minutes', 'data.tag-table', says(/^(V1,total,[^,]*),\d+/, '$1,15min')),
  inServer('mixed-periods', 'data.tag-periods', () => ({
    outgoing: (line) => [
      line.startsWith('V1,') ? `${line},sysUpTime,60,60` : ROW.test(line) && line.includes('V1') ? `${line},0` : line,
    ],
  })),
  inServer('sixtieth-second', 'data.timestamp', says(/^(\d{12})\d\d,V1/, '$160,V1')),
  inServer('undeclared-tag', 'data.tag-known', says(/^(\d{14}),V1/, '$1,V2')),
  inServer('negative-deltas', 'data.values', says(/^(\d{14},V1,\d+,)/, '$1-')),
];
