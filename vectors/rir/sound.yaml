schema: 1
suite: rir
source: Written from the definitions of the NRO's report, with resources that are set aside for documentation. Model-labelled.
vectors:
  - name: an extended file
    fileName: delegated-apnic-extended-20111007
    records: &extended
      - { cc: AU, type: asn, start: 64496, value: 8, date: 19910827, status: allocated, id: A1 }
      - { cc: EU, type: asn, start: 4294967295, value: 1, date: '00000000', status: assigned, id: A2 }
      - {
          cc: NZ,
          type: ipv4,
          start: 192.0.2.8,
          value: 24,
          date: 20110209,
          status: assigned,
          id: A1,
          extensions: [e-stats],
        }
      - { cc: ZZ, type: ipv4, start: 192.0.2.32, value: 224, status: available, id: '' }
      - { type: ipv4, start: 203.0.113.0, value: 256, status: reserved, id: '' }
      - { cc: AP, type: ipv6, start: '2001:db8::', value: 48, date: 20110420, status: allocated, id: A2 }
      - { type: ipv6, start: '2001:0db8:0001::', value: 48, status: available, id: '' }
  - name: an older file
    fileName: delegated-arin-latest
    header: { version: 2, registry: arin, offset: '-0400' }
    records:
      - { cc: US, type: asn, start: 64504, value: 8, date: 20010920, status: assigned }
      - { cc: CA, type: ipv4, start: 198.51.100.0, value: 256, date: 19990101, status: allocated }
  - name: a union of the NRO
    header: { version: 2, registry: nro }
    records:
      - {
          registry: iana,
          cc: ZZ,
          type: asn,
          start: 0,
          value: 1,
          date: 20140311,
          status: reserved,
          id: ietf,
          extensions: [iana],
        }
      - {
          registry: arin,
          cc: US,
          type: asn,
          start: 64504,
          value: 8,
          date: 20010920,
          status: assigned,
          id: B1,
          extensions: [e-stats],
        }
      - {
          registry: ripencc,
          cc: LV,
          type: ipv6,
          start: '2001:db8::',
          value: 32,
          date: 20110420,
          status: assigned,
          id: C1,
          extensions: [e-stats],
        }
  - name: two registries side by side
    records: *extended
    beside:
      header: { registry: arin }
      records: [{ cc: US, type: asn, start: 64504, value: 8, date: 20010920, status: assigned, id: B1 }]
  - name: a registry beside the pool of IANA
    records: *extended
    beside:
      header: { registry: iana }
      records:
        [
          {
            cc: ZZ,
            type: asn,
            start: 64496,
            value: 16,
            date: 19920101,
            status: allocated,
            id: apnic,
            extensions: [iana],
          },
        ]
  - name: the header of the report's own example
    source: The report's §4.1.1 and §4.1.3. The header counts records that the example does not show, and its sum is not that of the summaries.
    breaks: [rir.version.records, rir.summary.counts]
    text: |
      2.3|ripenc|1318198021|70130|19830705|20111007|+0200
      ripenc|*|ipv4|*|43560|summary
      ripenc|*|asn|*|23518|summary
      ripenc|*|ipv6|*|20844|summary
      ripenc|RU|ipv6|2001:db8::|48|20110209|allocated| BFD494A
      ripenc|LV|ipv6|2001:db8:1::|48|20110420|allocated|A51SBE57
      ripenc||ipv6|2001:db8:2::|48||available|
