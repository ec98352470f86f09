#!/usr/bin/env node
// The `liveroot` command.

require('./bundle.cjs')
  .load()
  .main(process.argv.slice(2))
  .then((status) => process.exit(status));
