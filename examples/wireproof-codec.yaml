# wireproof's own check of a MIL-STD-2045-47001B header, as a bare codec.
suite: mil47001
role: codec

start: [node, ../dist/cli/main.js, check, '{file}', --as, mil47001, --out, '{file}.report']
revisions: [B, C, D1]
