# Why mutants of the reference peers of MIL-STD-2045-47001 survive. run.js gives the form of this file.
[]
