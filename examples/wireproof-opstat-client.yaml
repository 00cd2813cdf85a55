# wireproof's own Opstat client, as a separate process.
suite: opstat
role: client
address: 127.0.0.1:18560
login: { user: cat, password: foobar }
# prettier-ignore
start: [node, ../dist/cli/main.js, connect, opstat, '{address}', --user, '{user}', --password, '{password}',
        --output, '{file}', --out, ../reports/client, get, '{network}', '{device}', '{interface}', '{variable}',
        '{granularity}', '{startDate}', '{startTime}', '{endDate}', '{endTime}']
# prettier-ignore
startList: [node, ../dist/cli/main.js, connect, opstat, '{address}', --user, '{user}', --password, '{password}',
            --out, ../reports/client, list, '{network}', '{device}', '{interface}']
options:
  showsValues: true
