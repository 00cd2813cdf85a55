schema: 1
suite: mrt
source: Each departs from one sentence or figure of RFC 6396 or RFC 8050. Model-labelled. These are the seeded defects.
vectors:
  - name: length-with-header
    breaks: [mrt.header.length]
    records:
      - { type: BGP4MP, subtype: STATE_CHANGE, oldState: 1, newState: 2, length: 32 }
  - name: length-of-gigabytes
    breaks: [mrt.header.length]
    records:
      - { type: BGP4MP, subtype: MESSAGE, length: 4000000000 }
  - name: no-microseconds
    breaks: [mrt.header.microseconds]
    records:
      - { type: BGP4MP_ET, subtype: MESSAGE, raw: '' }
  - name: nanoseconds
    warns: [mrt.header.microseconds]
    records:
      - { type: BGP4MP_ET, subtype: STATE_CHANGE, microseconds: 500000000, oldState: 1, newState: 2 }
  - name: private-type
    warns: [mrt.type.defined]
    records:
      - { type: 64512, body: 0102 }
      - { type: BGP4MP, subtype: 99 }
  - name: ospf-cut-short
    breaks: [mrt.ospf.fields]
    records:
      - {
          type: OSPFv2,
          peerIp: 192.0.2.1,
          localIp: 224.0.0.5,
          body: 02 01 002c c0000201 00000000 0000 0000 0000000000000000,
        }
  - name: ospfv3-without-family
    breaks: [mrt.ospfv3.fields]
    records:
      - {
          type: OSPFv3,
          addressFamily: 0,
          peerIp: 'fe80::1',
          localIp: 'ff02::5',
          body: 03 05 0010 c0000201 00000000 0000 00 00,
        }
  - name: isis-with-llc-header
    breaks: [mrt.isis.pdu]
    records:
      - { type: ISIS, body: fe fe 03 83 11 01 00 1a 01 00 00 }
  - name: dump-with-spare-octet
    breaks: [mrt.table-dump.fields]
    records:
      - { type: TABLE_DUMP, subtype: AFI_IPv4, body: 00 }
  - name: dump-counter-sticks
    warns: [mrt.table-dump.sequence]
    records:
      - { type: TABLE_DUMP, subtype: AFI_IPv4, sequence: 65535 }
      - { type: TABLE_DUMP, subtype: AFI_IPv4, sequence: 65535 }
  - name: dump-status-zero
    warns: [mrt.table-dump.status]
    records:
      - { type: TABLE_DUMP, subtype: AFI_IPv4, status: 0 }
  - name: dump-with-wide-path
    breaks: [mrt.table-dump.as-width]
    records:
      - { type: TABLE_DUMP, subtype: AFI_IPv4, attributes: { asPath: 64496 65551, asWidth: 4 } }
  - name: peer-count-too-high
    breaks: [mrt.peer-table.fields]
    records:
      - { type: TABLE_DUMP_V2, subtype: PEER_INDEX_TABLE, count: 2, peers: [{ ip: 192.0.2.1, as: 64496 }] }
  - name: view-name-in-latin-1
    breaks: [mrt.peer-table.view-name]
    records:
      - { type: TABLE_DUMP_V2, subtype: PEER_INDEX_TABLE, raw: c0000263 0002 dc62 0000 }
  - name: rib-without-peers
    breaks: [mrt.peer-table.first]
    records:
      - { type: TABLE_DUMP_V2, subtype: RIB_IPV4_UNICAST, prefix: '203.0.113.0/24' }
  - name: record-after-peers
    breaks: [mrt.peer-table.first]
    records:
      - &peers { type: TABLE_DUMP_V2, subtype: PEER_INDEX_TABLE, peers: [{ ip: 192.0.2.1, as: 64496 }] }
      - { type: START }
      - { type: TABLE_DUMP_V2, subtype: RIB_IPV4_UNICAST, prefix: '203.0.113.0/24' }
  - name: prefix-of-33-bits
    breaks: [mrt.rib.prefix]
    records:
      - *peers
      - { type: TABLE_DUMP_V2, subtype: RIB_IPV4_UNICAST, prefix: '203.0.113.0/33' }
  - name: entry-count-too-high
    breaks: [mrt.rib.fields]
    records:
      - *peers
      - { type: TABLE_DUMP_V2, subtype: RIB_IPV4_UNICAST, prefix: '203.0.113.0/24', count: 2, entries: [{ peer: 0 }] }
  - name: rib-sequence-skips
    warns: [mrt.rib.sequence]
    records:
      - *peers
      - { type: TABLE_DUMP_V2, subtype: RIB_IPV4_UNICAST, prefix: '203.0.113.0/24', sequence: 0 }
      - { type: TABLE_DUMP_V2, subtype: RIB_IPV4_UNICAST, prefix: '203.0.113.0/24', sequence: 2 }
  - name: peer-index-from-one
    breaks: [mrt.rib.peer-index]
    records:
      - *peers
      - { type: TABLE_DUMP_V2, subtype: RIB_IPV4_UNICAST, prefix: '203.0.113.0/24', entries: [{ peer: 1 }] }
  - name: attribute-twice
    warns: [mrt.rib.attributes]
    records:
      - *peers
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV4_UNICAST,
          prefix: '203.0.113.0/24',
          entries: [{ attributes: { origin: IGP, raw: 40 01 01 00 } }],
        }
  - name: next-hop-of-16-octets
    warns: [mrt.rib.attributes]
    records:
      - *peers
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV4_UNICAST,
          prefix: '203.0.113.0/24',
          entries: [{ attributes: { nextHop: '2001:db8::1' } }],
        }
  - name: rib-with-narrow-path
    breaks: [mrt.rib.as-width]
    records:
      - *peers
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV4_UNICAST,
          prefix: '203.0.113.0/24',
          entries: [{ attributes: { asPath: 64496 64500, asWidth: 2 } }],
        }
  - name: full-mp-reach
    warns: [mrt.rib.mp-reach]
    records:
      - *peers
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV6_UNICAST,
          prefix: '2001:db8::/32',
          entries: [{ attributes: { mpReach: { afi: 2, nextHops: ['2001:db8::1'] } } }],
        }
  - name: no-mp-reach
    warns: [mrt.rib.mp-reach]
    records:
      - *peers
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV6_UNICAST,
          prefix: '2001:db8::/32',
          entries: [{ attributes: { asPath: 64496 } }],
        }
  - name: mp-reach-cut-short
    breaks: [mrt.rib.mp-reach]
    records:
      - *peers
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV6_UNICAST,
          prefix: '2001:db8::/32',
          entries: [{ attributes: { raw: 80 0e 03 10 2001 } }],
        }
  - name: path-id-in-plain-rib
    breaks: [mrt.add-path.entries]
    records:
      - *peers
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV4_UNICAST,
          prefix: '203.0.113.0/24',
          entries: [{ pathId: 1, attributes: { origin: IGP } }],
        }
  - name: address-family-3
    breaks: [mrt.bgp4mp.peers]
    records:
      - { type: BGP4MP, subtype: MESSAGE, addressFamily: 3 }
  - name: state-change-of-8-octets
    breaks: [mrt.state.fields]
    records:
      - { type: BGP4MP, subtype: STATE_CHANGE, raw: 0000 0000 0003 0004 }
  - name: states-from-zero
    breaks: [mrt.state.values]
    records:
      - { type: BGP4MP, subtype: STATE_CHANGE, oldState: 0, newState: 1 }
  - name: clearing-state
    warns: [mrt.state.values]
    records:
      - { type: BGP4MP, subtype: STATE_CHANGE, oldState: 6, newState: 7 }
  - name: two-messages-in-a-record
    breaks: [mrt.message.whole]
    records:
      - { type: BGP4MP, subtype: MESSAGE, message: { type: KEEPALIVE }, body: ffffffffffffffffffffffffffffffff 0013 04 }
  - name: attributes-overrun
    warns: [mrt.message.well-formed]
    records:
      - { type: BGP4MP, subtype: MESSAGE_AS4, message: { attributesLength: 99, attributes: { origin: IGP } } }
  - name: wide-path-under-plain-subtype
    breaks: [mrt.message.as2]
    records:
      - { type: BGP4MP, subtype: MESSAGE, message: { attributes: { asPath: 64496 65551, asWidth: 4 } } }
  - name: narrow-path-under-as4
    breaks: [mrt.message.as4]
    records:
      - { type: BGP4MP, subtype: MESSAGE_AS4, message: { attributes: { asPath: 64496 64500, asWidth: 2 } } }
  - name: path-ids-under-plain-subtype
    breaks: [mrt.add-path.messages]
    records:
      - { type: BGP4MP, subtype: MESSAGE_AS4, message: { withdrawn: [10.0.0.0/8 id 1] } }
  - name: no-path-ids-under-addpath
    breaks: [mrt.add-path.messages]
    records:
      - { type: BGP4MP, subtype: MESSAGE_AS4_ADDPATH, message: { withdrawn: [203.0.113.0/24] } }
  - name: prefix-of-33-bits-that-reads-as-a-path-id
    warns: [mrt.message.well-formed]
    records:
      - { type: BGP4MP, subtype: MESSAGE_AS4, message: { body: 21 0a0000 00 } }
  - name: next-hop-of-5-octets
    warns: [mrt.rib.mp-reach]
    records:
      - *peers
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV6_UNICAST,
          prefix: '2001:db8::/32',
          entries: [{ attributes: { raw: 80 0e 06 05 20010db800 } }],
        }
  - name: second-next-hop-missing
    breaks: [mrt.rib.mp-reach]
    records:
      - *peers
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV6_UNICAST,
          prefix: '2001:db8::/32',
          entries: [{ attributes: { raw: 80 0e 11 20 20010000000000000000000000000001 } }],
        }
  - name: text-in-latin-1
    breaks: [mrt.info.utf-8]
    records:
      - { type: START, body: 5374e4 }
  - name: start-with-subtype
    warns: [mrt.info.subtype]
    records:
      - { type: START, subtype: 1 }
  - name: keepalive-with-header
    breaks: [mrt.old-bgp.fields]
    records:
      - { type: BGP, subtype: KEEPALIVE, body: ffffffffffffffffffffffffffffffff 0013 04 }
  - name: file-name-without-zero
    breaks: [mrt.old-bgp.file-name]
    records:
      - { type: BGP, subtype: SYNC, raw: 0000 7461626c65 }
  - name: rip-without-addresses
    breaks: [mrt.rip.fields]
    records:
      - { type: RIP, body: 02 02 0000 }
  - name: entry-with-spare-octet
    breaks: [mrt.entry.fields]
    records:
      - { type: BGP4MP, subtype: ENTRY, body: 00 }
