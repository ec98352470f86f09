#!/usr/bin/env node
// The `liveroot` command. It is CommonJS because Node's module loader would add a tenth to hello world's time.

require('../dist/cli.cjs')
  .main(process.argv.slice(2))
  .then((status) => process.exit(status));
