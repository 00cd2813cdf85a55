# yaml-language-server: $schema=../../../../schemas/vectors-mil47001.json
schema: 1
suite: mil47001
source: The first five octets of the example in Table B-1.
vectors:
  - name: cut after the originator
    octets: E1 67 00 80 55
    breaks: [mil47001.header.complete]
