# The users of "wireproof serve opstat". They are those of the examples in RFC 1856, so their passwords are public.
# Each line of access is the start of "network device interface variable", with * for any one name.
# A user may read nothing else.
users:
  cat:
    password: foobar
    access: [netx]
  anonymous:
    method: none
    access: [netx rtry * ifInOctets]
  henry:
    password: COW MOO DOG BARK CAT MEOW
    access:
      - OARnet rtr1 eth0 ifInOctets
      - OARnet rtr1 eth0 ifOutOctets
      - OARnet rtr1 eth0 ifInErrors
      - OARnet rtr1 eth0 ifOutErrors
  henryc:
    password: COW MOO DOG BARK CAT MEOW
    access: [OARnet]
