schema: 1
suite: mrt
source: Written from the figures of RFC 6396 and RFC 8050, and model-labelled. The interop tests have bgpdump read those that it can.
vectors:
  - name: a BGP session
    records:
      - {
          time: 1300000000,
          type: BGP4MP,
          subtype: STATE_CHANGE,
          peerAs: 64496,
          localAs: 64497,
          peerIp: 192.0.2.1,
          oldState: 3,
          newState: 4,
        }
      - {
          time: 1300000001,
          type: BGP4MP,
          subtype: MESSAGE,
          peerAs: 64496,
          peerIp: 192.0.2.1,
          message: { type: OPEN, body: 04 fbf0 00b4 c0000201 00 },
        }
      - {
          time: 1300000002,
          type: BGP4MP,
          subtype: MESSAGE,
          peerAs: 64496,
          peerIp: 192.0.2.1,
          message: { type: KEEPALIVE },
        }
      - {
          time: 1300000003,
          type: BGP4MP,
          subtype: STATE_CHANGE_AS4,
          peerAs: 65550,
          peerIp: '2001:db8::1',
          oldState: 5,
          newState: 6,
        }
      - {
          time: 1300000004,
          type: BGP4MP,
          subtype: MESSAGE,
          peerAs: 64496,
          peerIp: 192.0.2.1,
          message:
            {
              withdrawn: [198.51.100.128/25],
              announced: [0.0.0.0/0, 203.0.113.0/24],
              attributes:
                {
                  origin: EGP,
                  asPath: 64496 65551 65540,
                  as4Path: 65551 65540,
                  nextHop: 192.0.2.1,
                  med: 5,
                  atomicAggregate: true,
                  aggregator: 65540 192.0.2.9,
                  as4Aggregator: 65540 192.0.2.9,
                  communities: '64496:1 65535:65281 65535:65282 65535:65283 65535:666',
                },
            },
        }
      - {
          time: 1300000005,
          type: BGP4MP_ET,
          microseconds: 42,
          subtype: MESSAGE_AS4,
          peerAs: 65550,
          peerIp: '2001:db8::1',
          message:
            {
              attributes:
                {
                  origin: IGP,
                  asPath: '(64512 64513) [64514,64515] 65550 {64500,64501}',
                  localPref: 100,
                  mpReach:
                    {
                      afi: 2,
                      nextHops: ['2001:db8::1', 'fe80::1'],
                      prefixes: ['2001:db8:1::/48', '2001:db8:0:0:1::/80'],
                    },
                  mpUnreach: { prefixes: ['2001:db8:2::/47'] },
                },
            },
        }
      - {
          time: 1300000006,
          type: BGP4MP,
          subtype: MESSAGE_AS4_ADDPATH,
          peerAs: 65550,
          peerIp: 192.0.2.2,
          message:
            {
              withdrawn: [198.51.100.0/24 id 3],
              announced: [203.0.113.0/24 id 1, 203.0.113.0/24 id 2],
              attributes: { origin: IGP, asPath: 65550, nextHop: 192.0.2.2 },
            },
        }
      - {
          time: 1300000007,
          type: BGP4MP,
          subtype: MESSAGE_ADDPATH,
          peerAs: 64496,
          peerIp: 192.0.2.1,
          message: { withdrawn: [203.0.113.0/24 id 70000] },
        }
      - {
          time: 1300000008,
          type: BGP4MP,
          subtype: MESSAGE_AS4,
          peerAs: 65550,
          peerIp: 192.0.2.2,
          message: { type: NOTIFICATION, body: 06 02 },
        }
  - name: what the collector itself sends
    records:
      - {
          time: 1300000000,
          type: BGP4MP,
          subtype: MESSAGE_LOCAL,
          peerAs: 64496,
          localAs: 64497,
          peerIp: 192.0.2.1,
          localIp: 192.0.2.99,
          message: { announced: [203.0.113.0/24], attributes: { origin: IGP, asPath: 64497, nextHop: 192.0.2.99 } },
        }
      - {
          time: 1300000001,
          type: BGP4MP,
          subtype: MESSAGE_AS4_LOCAL,
          peerAs: 64496,
          localAs: 64497,
          peerIp: 192.0.2.1,
          localIp: 192.0.2.99,
          message: { withdrawn: [203.0.113.0/24] },
        }
      - {
          time: 1300000002,
          type: BGP4MP,
          subtype: MESSAGE_LOCAL_ADDPATH,
          peerAs: 64496,
          localAs: 64497,
          peerIp: 192.0.2.1,
          localIp: 192.0.2.99,
          message: { withdrawn: [203.0.113.0/24 id 1] },
        }
      - {
          time: 1300000003,
          type: BGP4MP,
          subtype: MESSAGE_AS4_LOCAL_ADDPATH,
          peerAs: 64496,
          localAs: 64497,
          peerIp: 192.0.2.1,
          localIp: 192.0.2.99,
          message:
            { announced: [203.0.113.0/24 id 1], attributes: { origin: IGP, asPath: 64497, nextHop: 192.0.2.99 } },
        }
  - name: a table dump of version 2
    records:
      - &peers {
          time: 1300000000,
          type: TABLE_DUMP_V2,
          subtype: PEER_INDEX_TABLE,
          collector: 192.0.2.99,
          viewName: Übersicht,
          peers: [{ ip: 192.0.2.1, as: 64496, asWidth: 2 }, { ip: '2001:db8::1', as: 65550 }],
        }
      - {
          time: 1300000000,
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV4_UNICAST,
          sequence: 0,
          prefix: 203.0.113.0/24,
          entries:
            [
              { peer: 0, attributes: &route { origin: IGP, asPath: 64496 65551, nextHop: 192.0.2.1 } },
              { peer: 1, attributes: { origin: IGP, asPath: 65550, nextHop: 192.0.2.2 } },
            ],
        }
      - {
          time: 1300000000,
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV6_UNICAST,
          sequence: 1,
          prefix: '2001:db8:1::/48',
          entries:
            [{ peer: 1, attributes: &route6 { origin: IGP, asPath: 65550, mpReach: { nextHops: ['2001:db8::1'] } } }],
        }
      - {
          time: 1300000000,
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV4_UNICAST_ADDPATH,
          sequence: 2,
          prefix: 198.51.100.0/24,
          entries: [{ pathId: 1, attributes: *route }, { pathId: 2, attributes: *route }],
        }
      - {
          time: 1300000000,
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV6_UNICAST_ADDPATH,
          sequence: 3,
          prefix: '2001:db8:2::/48',
          entries: [{ peer: 1, pathId: 9, attributes: *route6 }],
        }
  - name: multicast and generic RIBs
    records:
      - *peers
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV4_MULTICAST,
          sequence: 0,
          prefix: 203.0.113.0/24,
          entries: [{ attributes: *route }],
        }
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV6_MULTICAST,
          sequence: 1,
          prefix: '2001:db8::/32',
          entries: [{ attributes: *route6 }],
        }
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV4_MULTICAST_ADDPATH,
          sequence: 2,
          prefix: 203.0.113.0/24,
          entries: [{ pathId: 1, attributes: *route }],
        }
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_IPV6_MULTICAST_ADDPATH,
          sequence: 3,
          prefix: '2001:db8::/32',
          entries: [{ pathId: 1, attributes: *route6 }],
        }
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_GENERIC,
          sequence: 4,
          prefix: 203.0.113.0/24,
          entries: [{ attributes: *route }],
        }
      - {
          type: TABLE_DUMP_V2,
          subtype: RIB_GENERIC_ADDPATH,
          sequence: 5,
          prefix: '2001:db8::/32 id 7',
          entries: [{ attributes: *route6 }],
        }
      - { type: TABLE_DUMP_V2, subtype: RIB_GENERIC, raw: 00000006 4004 47 02 ffffffff }
  - name: a table dump of version 1
    records:
      - {
          time: 1000000000,
          type: TABLE_DUMP,
          subtype: AFI_IPv4,
          sequence: 65535,
          prefix: 203.0.113.0/24,
          peerIp: 192.0.2.1,
          peerAs: 64496,
          attributes: { origin: IGP, asPath: 64496 64500, nextHop: 192.0.2.1 },
        }
      - {
          time: 1000000000,
          type: TABLE_DUMP,
          subtype: AFI_IPv6,
          sequence: 0,
          prefix: '2001:db8::/32',
          peerIp: '2001:db8::1',
          peerAs: 64496,
          attributes:
            { origin: IGP, asPath: 64496, mpReach: { afi: 2, nextHops: ['2001:db8::1'], prefixes: ['2001:db8::/32'] } },
        }
  - name: OSPF and IS-IS
    records:
      - {
          type: OSPFv2,
          peerIp: 192.0.2.1,
          localIp: 224.0.0.5,
          body: 02 05 0018 c0000201 00000000 0000 0000 0000000000000000,
        }
      - { type: OSPFv3, peerIp: 'fe80::1', localIp: 'ff02::5', body: 03 05 0010 c0000201 00000000 0000 00 00 }
      - {
          type: OSPFv3_ET,
          microseconds: 999999,
          peerIp: 'fe80::1',
          localIp: 'ff02::5',
          body: 03 05 0010 c0000201 00000000 0000 00 00,
        }
      - { type: ISIS, body: 83 11 01 00 1a 01 00 00 0011 00000000000100 }
      - { type: ISIS_ET, microseconds: 1, body: 83 11 01 00 1a 01 00 00 0011 00000000000100 }
  - name: the deprecated types
    records:
      - { type: START, text: collector up }
      - { type: 'NULL' }
      - { type: BGP, subtype: 'NULL' }
      - { type: BGP, subtype: OPEN, peerAs: 64496, peerIp: 192.0.2.1, message: { body: 04 fbf0 00b4 c0000201 00 } }
      - { type: BGP, subtype: KEEPALIVE, peerAs: 64496, peerIp: 192.0.2.1 }
      - { type: BGP, subtype: STATE_CHANGE, peerAs: 64496, peerIp: 192.0.2.1, oldState: 5, newState: 6 }
      - {
          type: BGP,
          subtype: UPDATE,
          peerAs: 64496,
          peerIp: 192.0.2.1,
          message: { announced: [203.0.113.0/24], attributes: { origin: IGP, asPath: 64496, nextHop: 192.0.2.1 } },
        }
      - { type: BGP, subtype: PREF_UPDATE, raw: 00 }
      - { type: BGP, subtype: SYNC, view: 1, text: table.mrt }
      - { type: BGP4PLUS, subtype: NOTIFY, peerAs: 64496, peerIp: '2001:db8::1', message: { body: 06 00 } }
      - { type: BGP4PLUS_01, subtype: STATE_CHANGE, peerAs: 64496, peerIp: '2001:db8::1', oldState: 6, newState: 1 }
      - { type: BGP4MP, subtype: SNAPSHOT, text: table.mrt }
      - {
          type: BGP4MP,
          subtype: ENTRY,
          peerAs: 64496,
          peerIp: 192.0.2.1,
          prefix: 203.0.113.0/24,
          nextHop: 192.0.2.1,
          attributes: { origin: IGP, asPath: 64496 },
        }
      - {
          type: RIP,
          peerIp: 192.0.2.1,
          localIp: 224.0.0.9,
          body: 02 02 0000 0002 0000 cb007100 ffffff00 00000000 00000001,
        }
      - {
          type: RIPNG,
          peerIp: 'fe80::1',
          localIp: 'ff02::9',
          body: 02 01 0000 20010db8000000000000000000000000 0000 20 01,
        }
      - { type: IDRP, body: 85 }
      - { type: PEER_DOWN }
      - { type: DIE }
      - { type: I_AM_DEAD }
