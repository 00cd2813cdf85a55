schema: 1
suite: mrt
source: RFC 6396 Appendix A gives the octets and the fields. The verdicts are model-labelled.
vectors:
  - name: figure 16, as printed
    source: RFC 6396 Figure 16. Its Total Path Attribute Length is 31, and the attributes have 35 octets.
    warns: [mrt.message.well-formed]
    octets: >
      4d83af34 0010 0004 00000052 0000fbf0 0000fbf1 0000 0001 c0000255 c6336404 ffffffffffffffffffffffffffffffff 003e 02
      0000 001f 40010102 40020e0203 0000fbf0 0000fbff 0000fbf6 400304c6336455 c00804fbf0000e 18cb0071
  - name: figure 16, with its length mended
    source: RFC 6396 Figure 16 with 35 for 31. Figure 17 gives the next hop as 198.51.100.188, and the octets as .85.
    octets: >
      4d83af34 0010 0004 00000052 0000fbf0 0000fbf1 0000 0001 c0000255 c6336404 ffffffffffffffffffffffffffffffff 003e 02
      0000 0023 40010102 40020e0203 0000fbf0 0000fbff 0000fbf6 400304c6336455 c00804fbf0000e 18cb0071
    records:
      - {
          time: 1300475700,
          type: BGP4MP,
          subtype: MESSAGE_AS4,
          peerAs: 64496,
          localAs: 64497,
          peerIp: 192.0.2.85,
          localIp: 198.51.100.4,
          message:
            {
              announced: [203.0.113.0/24],
              attributes:
                { origin: INCOMPLETE, asPath: 64496 64511 64502, nextHop: 198.51.100.85, communities: '64496:14' },
            },
        }
  - name: figure 18
    octets: 4d83af34 000d 0001 00000022 c6336404 0000 0002 02 c6336405 c6336405 00010005 02 c0000221 c0000221 00010006
    records:
      - {
          time: 1300475700,
          type: TABLE_DUMP_V2,
          subtype: PEER_INDEX_TABLE,
          collector: 198.51.100.4,
          peers: [{ id: 198.51.100.5, ip: 198.51.100.5, as: 65541 }, { id: 192.0.2.33, ip: 192.0.2.33, as: 65542 }],
        }
  - name: figure 19, alone
    source: RFC 6396 Figure 19. It belongs behind a table of at least 16 peers, and has the full MP_REACH_NLRI that §4.3.4 rules out.
    breaks: [mrt.peer-table.first]
    warns: [mrt.rib.mp-reach]
    octets: >
      4d83af34 000d 0004 00000057 0000002a 20 20010db8 0001 000f 4d83af34 0044 40010100 5002000e0203 0000fbf0 0000fbff 0000fbf6
      800e2b 0002 01 20 20010db8000d00ff0000000000000187 fe800000000000000212f2fffe9f1b00 00 00 20 20010db8
