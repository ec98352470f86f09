#!/usr/bin/env node
// The `liveroot` command. Each subcommand that runs a VM has a bundle of its own, and the others share one.

const words = process.argv.slice(2);
require('./bundle.cjs')
  .load(['run', 'repl', 'experiment'].includes(words[0]) ? words[0] : 'tools')
  .main(words)
  .then((status) => process.exit(status));
