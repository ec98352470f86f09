// Loads a bundle from dist/. For `run` and `profile` the build has saved V8's bytecode, which spares parsing at
// every start. V8 ignores a cache that another version made.

const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const inDist = (name) => join(__dirname, '..', 'dist', name);

function evaluate(name, cachedData) {
  const filename = inDist(`${name}.cjs`);
  const source = `(function (module, require, __filename) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, filename);
  return { script, main: bundle.exports.main };
}

exports.load = (name) => {
  if (!existsSync(inDist(`${name}.cjs`))) {
    console.error('liveroot: this checkout is not built yet; run npm install');
    process.exit(1);
  }
  const cachePath = inDist(`${name}.cache`);
  return evaluate(name, existsSync(cachePath) ? readFileSync(cachePath) : undefined);
};

// Run directly with a command's first words, this file makes that bundle's cache. It holds the functions that hello
// world needs, since loading more would cost more than it saves.
if (require.main === module) {
  const words = process.argv.slice(2);
  const { script, main } = evaluate(words[0], undefined);
  main([...words, '-cp', join(__dirname, '..', 'prebuilt', 'programs'), 'Hello']).then(() =>
    writeFileSync(inDist(`${words[0]}.cache`), script.createCachedData()),
  );
}
