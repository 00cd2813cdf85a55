schema: 1
suite: opstat
source: Written from the grammar of RFC 1404 §6.1. The verdicts are model-labelled.
vectors:
  - name: a field on each line, with comments between
    data: |
      BEGIN_LABEL
      19920730000000
      # a comment is a separator too
      19920730010000
      day.1404
      END_LABEL
      BEGIN_DEVICE
      net, gw.example.net, link one, 1.5, Mbps, CLNP, 47.0005, +0530
      1, total, ifInOctets, 60, 60, ifOutOctets, 60, 60, 2, peak, ifInOctets, 60, 900
      END_DEVICE
      BEGIN_DATA
      19920730000100
      1
      60
      19920730000200
      7
      19920730001500,2,900,18446744073709551616,19920730000200,1,60,3,4
      END_DATA
    rows:
      ['19920730000100,1,60,19920730000200,7', '19920730001500,2,900,18446744073709551616', '19920730000200,1,60,3,4']
  - name: the first example of Appendix B
    source: RFC 1404 Appendix B, with a device and values where it has dots and names. It counts seconds past 59.
    breaks: [opstat.data.timestamp]
    data: |
      BEGIN_LABEL,19920730000000,19920731000000,b,END_LABEL
      BEGIN_DEVICE,net,gw,link,64,Kbps,IP,192.0.2.1,+0100
      UNI-1,total,ifInOctet,      60, 60,ifOutOctet,      60, 60
      BRD-1,total,ifInNUcastPkts,300,300,ifOutNUcastPkts,300,300
      END_DEVICE
      BEGIN_DATA
      19920730000000,UNI-1,60, 11,21
      19920730000060,UNI-1,60, 12,22
      19920730000300,BRD-1,300, 17,27
      END_DATA
    rows: ['19920730000000,UNI-1,60,11,21', '19920730000300,BRD-1,300,17,27']
  - name: rows with a value too few and too many, between sound ones
    breaks: [opstat.data.values]
    data: |
      BEGIN_LABEL,19920730000000,19920731000000,b,END_LABEL
      BEGIN_DEVICE,net,gw,link,64,Kbps,IP,192.0.2.1,+0100,A,total,in,60,60,out,60,60,END_DEVICE
      BEGIN_DATA
      19920730000100,A,60,1
      19920730000200,A,60,2,3
      19920730000300,A,60,4,5,6
      19920730000400,A,60,7,8
      END_DATA
    rows: ['19920730000200,A,60,2,3', '19920730000300,A,60,4,5', '19920730000400,A,60,7,8']
  - name: a label and a device in a file of their own
    warns: [opstat.data.sections]
    data: |
      BEGIN_LABEL,19920730000000,19920731000000,elsewhere,END_LABEL
      BEGIN_DEVICE,net,gw,link,64,Kbps,X.25,2405,+0100,A,total,in,60,60,END_DEVICE
    rows: []
