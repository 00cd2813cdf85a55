# Where the server listens. Opstat has no port of its own.
address: 127.0.0.1:18560

# A login that the server accepts. Without a password its type is "none". passwordEnv names a variable that holds it.
# Some scenarios try this user with a wrong password.
login: { user: cat, password: foobar }

# Without start, the server has to be running already. The command runs beside this file, without a shell.
# Placeholders: {host} {port} {address}, and ${NAME} for an environment variable.
# start: [my-server, --listen, '{address}']

# options:
#   timeout: 5s             # for a whole answer
#   # Data to use, in place of what LIST shows first; and data that the login must not be given.
#   data: netx rtry intf1 ifInOctets 900 1993-02-01 00:00:00 1993-02-01 12:00:00
#   forbidden: OARnet rtr1 eth0 ifInOctets 900 1993-02-01 00:00:00 1993-02-01 12:00:00
#   admitsNone: true        # the type "none" lets in the user above, or anybody
#   computes: true          # it carries out TOTAL, PEAK and WITH DATA, so that a refusal is a finding
