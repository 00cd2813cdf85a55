# Why mutants of the reference peers of Opstat survive. run.js gives the form of this file.
[]
