schema: 1
suite: opstat
source: The example exchanges of RFC 1856, with > before the client's lines. The verdicts are model-labelled.
vectors:
  - name: 3.2, a type that the server lacks
    exchange: |
      >LOGIN "cow" "s/key"
      <CHAL "lo35098 98"
      >AUTH "COW DOG BARK CAT MOO MEOW"
      <110 "Login invalid"
  - name: 3.2, a failed authentication
    exchange: |
      >LOGIN "dog" "securid"
      <CHAL "enter passcode"
      >AUTH "103945"
      <110 "Login invalid"
  - name: 3.2, a password
    exchange: |
      >LOGIN "cat" "password"
      <CHAL "send the dumb clear-text password"
      >AUTH "foobar"
      <910 "Login accepted"
  - name: 3.2, the type none
    exchange: |
      >LOGIN "anonymous" "none"
      <CHAL "tell me who you are anyway"
      >AUTH "bessie@barn.farm.com"
      <910 "Login accepted"
  - name: 3.2, an unknown user
    exchange: |
      >LOGIN "mule" "skey"
      <CHAL "78 lo39065"
      >AUTH "COW DOG FRED LOG COLD WAR"
      <110 "Login invalid"
  - name: 3.3 to 3.6, one after another
    source: Each example of RFC 1856 §3.3 to §3.6, behind a login and the SELECT that gives its tag. The row of data is made up.
    exchange: |
      >LOGIN "cat" "password"
      <CHAL ""
      >AUTH "foobar"
      <910 "Login accepted"
      >STATUS
      <931 "STATUS Command Starting"
      <STATUS= OK
      <TAG 1234 SIZE 123456
      <TAG ABCD SIZE 654321
      <932 "STATUS Command successful"
      >STATUS
      <130 "Can't get STATUS right now, sorry."
      >STATUS
      <931 "STATUS Command Starting"
      <STATUS= OK
      <TAG 1234 SIZE 1
      <131 "Oops, error reading TAG table, sorry."
      >SELECT net rtr1 eth-0 ifInOctets 900 1992-01-01 00:00:00 1992-02-01 23:59:59
      <920 "TAG ABC"
      >GET ABC STRONG-CRYPT
      <151 "Sorry, that encoding not available here"
      >GET ABC 1404
      <951 "OK, here it comes!"
      <START-DATA 1404
      <BEGIN_LABEL,19920101000000,19920201235959,ABC,END_LABEL
      <BEGIN_DEVICE,net,rtr1,eth-0,10,Mbps,IP,192.0.2.1,+0000,A,total,ifInOctets,60,900,END_DEVICE
      <BEGIN_DATA,19920101001500,A,900,4711
      <END_DATA
      <END-DATA
      <952 "All done!"
      >GET ABC 1404
      <951 "OK, here it comes!"
      <START-DATA 1404
      <1404 data stream here...
      <END-DATA
      <150 "Whoa, bad data..."
      >EXIT
      <990 "OK, Bye now"
  - name: 3.7, lists
    source: The examples of RFC 1856 §3.7, behind a login. One of them shows a client's mistake.
    breaks: [opstat.list.form]
    exchange: |
      >LOGIN "cat" "password"
      <CHAL ""
      >AUTH "foobar"
      <910 "Login accepted"
      >LIST netx rtry * * * * * * *
      <941 "OK, here comes the list..."
      <START-LIST
      <netx rtry intf1
      <netx rtry intf2
      <netx rtry intf3
      <END-LIST
      <942 "all done"
      >LIST netx rtry * ifInOctets 15min * * * *
      <941 "OK, here comes the list..."
      <START-LIST
      <netx rtry intf1
      <netx rtry intf2
      <netx rtry intf3
      <END-LIST
      <942 "all done"
      >LIST netx rtry
      <141 "huh, bad list dude"
  - name: 3.7, a list that ends in an error
    exchange: |
      >LOGIN "cat" "password"
      <CHAL ""
      >AUTH "foobar"
      <910 "Login accepted"
      >LIST netx rtry * ifInOctets 15min * * * *
      <941 "OK, here comes the list..."
      <START-LIST
      <netx rtry intf1
      <END-LIST
      <140 "Whoa, bad list dude, please ignore"
  - name: Appendix A, session 1
    exchange: |
      >LOGIN "henry" "skey"
      <CHAL "78 lo35098"
      >AUTH "COW MOO DOG BARK CAT MEOW"
      <910 "Login OK, what now?"
      >LIST OARnet rtr1 eth0 * * * *
      <941 "List lookup OK, here it comes!"
      <START-LIST
      <OARnet rtr1 eth0 ifInOctets
      <OARnet rtr1 eth0 ifOutOctets
      <OARnet rtr1 eth0 ifInErrors
      <OARnet rtr1 eth0 ifOutErrors
      <END-LIST
      <942 "List done!"
      >EXIT
      <990 "OK, Bye now!"
  - name: Appendix A, session 2
    source: RFC 1856 Appendix A, with made-up data where it has a placeholder.
    exchange: |
      >LOGIN henryc "skey"
      <CHAL "78 lo35098"
      >AUTH "COW MOO DOG BARK CAT MEOW"
      <910 "Login OK, what now?"
      >SELECT OARnet rtr1 eth0 InBytes 15min 1993-02-01 00:00:00 1993-03-01 23:59:59
      <920 "TAG blah"
      >STATUS
      <931 "here it comes..."
      <STATUS= OK
      <TAG blah SIZE 654321
      <932 "all done"
      >GET blah 1404
      <951 "here it comes..."
      <START-DATA 1404
      <BEGIN_LABEL,19930201000000,19930301235959,blah,END_LABEL
      <BEGIN_DEVICE,OARnet,rtr1,eth0,10,Mbps,IP,192.0.2.1,-0500,A,total,ifInOctets,60,900,END_DEVICE
      <BEGIN_DATA,19930201001500,A,900,4711
      <END_DATA
      <END-DATA
      <952 "wow, all done"
      >EXIT
      <990 "OK, bye"
