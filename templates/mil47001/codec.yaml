# Is given each vector, in binary as {file} or in hexadecimal as {hex}. It exits with 0 to accept and 1 to reject,
# or prints "accept" or "reject" as its last line. It runs beside this file, without a shell.
start: [my-codec, --validate, '{file}']

# The revisions that it reads: any of B, C and D1, which is D with change 1.
revisions: [B]
