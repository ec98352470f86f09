// Loads the command's bundle with the bytecode that the build saved for it, which spares V8 from parsing it at every
// start. V8 ignores a cache that another version made.

const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const filename = join(__dirname, '..', 'dist', 'cli.cjs');
const cachePath = join(__dirname, '..', 'dist', 'cli.cache');

function compile(cachedData) {
  return new Script(`(function (module, require, __filename) {${readFileSync(filename, 'latin1')}\n})`, {
    filename,
    cachedData,
  });
}

function evaluate(script) {
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, filename);
  return bundle.exports;
}

exports.load = () => {
  if (!existsSync(filename)) {
    console.error('liveroot: this checkout is not built yet; run npm install');
    process.exit(1);
  }
  return evaluate(compile(existsSync(cachePath) ? readFileSync(cachePath) : undefined));
};

// Run directly, this file makes the cache. It holds the functions that hello world needs, since loading more would
// cost more than it saves.
if (require.main === module) {
  const script = compile(undefined);
  evaluate(script)
    .main(['run', '-cp', join(__dirname, '..', 'prebuilt', 'programs'), 'Hello'])
    .then(() => writeFileSync(cachePath, script.createCachedData()));
}
