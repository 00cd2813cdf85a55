schema: 1
suite: rir
source: Each departs from one definition of the NRO's report. Model-labelled. These are the seeded defects.
vectors:
  - name: name-without-extended
    warns: [rir.file.name]
    fileName: delegated-apnic-20110101
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
  - name: summary-at-the-end
    breaks: [rir.file.order]
    summaries: {}
    lines: ['apnic|*|ipv4|*|1|summary']
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
  - name: comment-after-fields
    breaks: [rir.file.comments]
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: 'A1 # returned' }
  - name: end-date-with-dashes
    breaks: [rir.version.fields]
    header: { endDate: 2011-01-01 }
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
  - name: offset-of-zeros
    warns: [rir.version.fields]
    header: { offset: '00000' }
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
  - name: count-with-header-lines
    breaks: [rir.version.records]
    header: { records: 5 }
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
  - name: record-after-end-date
    warns: [rir.version.period]
    header: { startDate: 20100101, endDate: 20101231 }
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
  - name: summary-of-addresses
    breaks: [rir.summary.counts]
    summaries: { ipv4: 256 }
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
  - name: summary-of-unknown-type
    breaks: [rir.summary.fields]
    summaries: { ipv4: 1, ip6: 0 }
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
  - name: record-cut-short
    breaks: [rir.record.fields]
    header: { records: 1 }
    summaries: { asn: 1 }
    lines: ['apnic|AU|asn|64496']
  - name: record-of-another-registry
    breaks: [rir.record.registry]
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1, registry: arin }
  - name: allocation-by-iana
    breaks: [rir.record.registry]
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: allocated, id: A1, registry: iana }
  - name: country-of-three-letters
    breaks: [rir.record.country]
    records:
      - { cc: AUS, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
  - name: country-uk
    warns: [rir.record.country]
    records:
      - { cc: UK, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
  - name: country-that-never-was
    warns: [rir.record.country]
    records:
      - { cc: QQ, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
  - name: type-as
    breaks: [rir.record.type]
    records:
      - { cc: AU, type: as, start: 64496, value: 256, date: 20110101, status: assigned, id: A1 }
  - name: as-number-of-33-bits
    breaks: [rir.record.start]
    records:
      - { cc: AU, type: asn, start: 4294967296, value: 1, date: 20110101, status: assigned, id: A1 }
  - name: octet-above-255
    breaks: [rir.record.start]
    records:
      - { cc: AU, type: ipv4, start: 192.0.256.0, value: 256, date: 20110101, status: assigned, id: A1 }
  - name: range-past-the-end
    breaks: [rir.record.value]
    records:
      - { cc: AU, type: ipv4, start: 255.255.255.0, value: 257, date: 20110101, status: assigned, id: A1 }
  - name: prefix-not-aligned
    breaks: [rir.record.value]
    records:
      - { cc: AU, type: ipv6, start: '2001:db8:1::', value: 32, date: 20110101, status: assigned, id: A1 }
  - name: february-30
    breaks: [rir.record.date]
    header: { startDate: 20110101, endDate: 20111231 }
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110230, status: assigned, id: A1 }
  - name: status-legacy
    breaks: [rir.record.status]
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: legacy, id: A1 }
  - name: reserved-and-assigned
    breaks: [rir.record.no-overlap]
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
      - { cc: '', type: ipv4, start: 192.0.2.255, value: 2, date: '', status: reserved, id: '' }
  - name: holder-missing
    breaks: [rir.holder.given]
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
      - { cc: AU, type: ipv4, start: 198.51.100.0, value: 256, date: 20110101, status: assigned, id: A1 }
      - { cc: AU, type: ipv4, start: 203.0.113.0, value: 256, date: 20110101, status: assigned }
  - name: available-with-7-fields
    warns: [rir.holder.given]
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
      - { cc: '', type: ipv4, start: 203.0.113.0, value: 256, date: '', status: available }
  - name: available-in-a-country
    warns: [rir.available.country]
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: available, id: '' }
  - name: two-registries-claim-it
    warns: [rir.union.no-overlap]
    beside:
      {
        header: { registry: arin },
        records: [{ cc: US, type: ipv4, start: 192.0.2.128, value: 128, date: 20110101, status: assigned, id: A1 }],
      }
    records:
      - { cc: AU, type: ipv4, start: 192.0.2.0, value: 256, date: 20110101, status: assigned, id: A1 }
