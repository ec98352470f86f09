// Trains the Huffman codes of the map codec and rewrites src/stackmaps/compression/trained-codes.ts. Run it after a
// change to the encoding or to the code that the JIT emits; stale codes cost bits but still decode.
//
//     node scripts/train-map-codes.mjs [jar | jmod | folder ...]
//
// By default it trains on two modules of the JDK on PATH. The programs whose sizes are reported, java.base and
// prebuilt/programs, are kept out. Training counts symbols, and those do not depend on the codes in use.

import { execFileSync } from 'node:child_process';
import { existsSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

const DEFAULT_MODULES = ['jdk.compiler', 'java.xml'];
/** Compiling takes far longer than analysing, so only one class in so many is compiled. */
const WASM_STRIDE = 4;
const OUTPUT = 'src/stackmaps/compression/trained-codes.ts';

const root = fileURLToPath(new URL('..', import.meta.url));

function defaultInputs() {
  const javac = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'javac'))
    .find((path) => existsSync(path));
  if (!javac) throw new Error('There is no javac on PATH. Name the jars to train on.');
  return DEFAULT_MODULES.map((name) => join(realpathSync(javac), '../../jmods', `${name}.jmod`));
}

function loadLiveroot() {
  const modules = [
    'cli/class-inputs',
    'lab/offline-jit',
    'stackmaps/analyse',
    'stackmaps/compression/bytecode-maps',
    'stackmaps/compression/map-codec',
    'stackmaps/compression/map-codes',
    'stackmaps/compression/map-statistics',
  ];
  const outfile = join(root, 'node_modules/.cache/train-map-codes.mjs');
  const contents = modules.map((name) => `export * from './src/${name}.js';`).join('\n');
  buildSync({
    stdin: { contents, resolveDir: root },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  return import(pathToFileURL(outfile).href);
}

const liveroot = await loadLiveroot();
const inputs = process.argv.length > 2 ? process.argv.slice(2) : defaultInputs();
const untrained = new liveroot.MapCodes({});
const bytecode = new liveroot.MapStatistics();
const wasm = new liveroot.MapStatistics();
let [analysed, compiled] = [0, 0];

for (const [index, input] of inputs.flatMap((path) => liveroot.selectClasses(path).classes).entries()) {
  const file = input.read();
  for (const method of file.methods.filter(({ code }) => code)) {
    const maps = liveroot.analyseMethod(file, method, method.code());
    // One set of codes serves both precisions.
    for (const precision of ['live', 'type']) {
      new liveroot.UncompressedMaps(maps, precision).compress({ statistics: bytecode });
    }
    analysed++;
    if (index % WASM_STRIDE !== 0) continue;
    const { shape, instructions } = liveroot.compileOffline(file, method, maps);
    liveroot.encodeMaps(shape, (at) => instructions[at].map, untrained, false, wasm);
    compiled++;
  }
}

const declare = (name, statistics) =>
  `export const ${name} = new MapCodes(${JSON.stringify(statistics.train(), undefined, 2)});`;
const source = [
  '// Written by scripts/train-map-codes.mjs. Each string spells a code, as huffman.ts explains.',
  "import { MapCodes } from './map-codes.js';",
  declare('bytecodeCodes', bytecode),
  declare('wasmCodes', wasm),
];
writeFileSync(join(root, OUTPUT), `${source.join('\n\n')}\n`);
const biome = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome');
execFileSync(process.execPath, [biome, 'format', '--write', OUTPUT], { cwd: root });
console.log(`Wrote ${OUTPUT} from ${analysed} methods, ${compiled} of them compiled.`);
