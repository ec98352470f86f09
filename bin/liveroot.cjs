#!/usr/bin/env node
// The `liveroot` command. Each subcommand that runs a VM has a bundle of its own, and the others share one.

const bundles = { run: 'run', repl: 'repl', experiment: 'experiment', profile: 'profile', trace: 'profile' };
const words = process.argv.slice(2);
require('./bundle.cjs')
  .load(Object.hasOwn(bundles, words[0]) ? bundles[words[0]] : 'tools')
  .main(words)
  .then((status) => process.exit(status));
