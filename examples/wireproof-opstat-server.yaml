# wireproof's own Opstat server, as a separate process.
suite: opstat
role: server
address: 127.0.0.1:18561
login: { user: cat, password: foobar }
start: [node, ../dist/cli/main.js, serve, opstat, '{address}']
options:
  forbidden: OARnet rtr1 eth0 ifInOctets 900 1993-02-01 00:00:00 1993-02-01 12:00:00
  computes: true
