# Where wireproof's server listens, and the login that it accepts. With {port} or {address}, a free port is used.
address: 127.0.0.1:18560
login: { user: cat, password: foobar }

# Fetches the given data, and writes them to standard output or to {file}. It runs beside this file, without a shell.
# Further placeholders: {host} {port}, and ${NAME} for an environment variable.
start:
  [my-client, '{address}', '{user}', '{password}', get, '{network}', '{device}', '{interface}', '{variable}',
   '{granularity}', '{startDate}', '{startTime}', '{endDate}', '{endTime}']

# Lists the variables of an interface.
# startList: [my-client, '{address}', '{user}', '{password}', list, '{network}', '{device}', '{interface}']

# options:
#   showsValues: true       # its output has each value as it came, so that a missing one is a finding
