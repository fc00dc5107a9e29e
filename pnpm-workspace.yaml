packages:
  - packages/*
  - examples/*

# Makes `pnpm test` the whole set-up in a fresh clone.
verifyDepsBeforeRun: install

# node-jq's script downloads a jq; the tests use the one on PATH. esbuild needs no script.
ignoredBuiltDependencies:
  - esbuild
  - node-jq
