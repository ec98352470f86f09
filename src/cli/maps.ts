// `liveroot maps`: analyses classes without running them, and lists or adds up their GC maps. A class or a method that
// fails is named and the rest go on; the exit status is then 1.

import { dottedName } from '../bytecode/descriptors.js';
import { inert } from '../lab/inert-text.js';
import { MapCensus } from '../lab/map-summary.js';
import { compileOffline, type OfflineCode } from '../lab/offline-jit.js';
import { analyseMethod } from '../stackmaps/analyse.js';
import { jsrStatistics } from '../stackmaps/jsr/statistics.js';
import { applyJsrStrategy } from '../stackmaps/jsr/strategies.js';
import type { VerifiedMethod } from '../stackmaps/jsr/strategy.js';
import type { MethodMaps } from '../stackmaps/method-maps.js';
import { checkOptions, type Settings, type VmOptions } from '../vm/options.js';
import { parseArguments, UsageError } from './arguments.js';
import { type Selection, selectClasses } from './class-inputs.js';
import { legend, listingLines, terminalColours } from './maps-listing.js';
import { describeMethod } from './maps-rows.js';
import { summaryLines } from './maps-tables.js';
import { print, printError } from './terminal.js';

interface AnalysedMethod {
  readonly name: string;
  readonly verified: VerifiedMethod;
  readonly maps: MethodMaps;
  readonly wasm: OfflineCode | undefined;
}

interface Failure {
  /** The method, or the class if that could not be read. */
  readonly name: string;
  readonly message: string;
}

interface Request {
  readonly selection: Selection;
  readonly settings: Settings;
  readonly wantsWasm: boolean;
  readonly wantsJson: boolean;
}

const SETTINGS = ['precision', 'jsr', 'roots'] as const;

export function mapsCommand(words: readonly string[]): number {
  const { own, positionals } = parseArguments(words, {
    flags: ['--wasm', '--summary', '--json'],
    valued: SETTINGS.map((name) => `--${name}`),
  });
  if (positionals.length < 1 || positionals.length > 2) {
    throw new UsageError('maps takes a class, .j file, jar, jmod or folder, and then optionally Class or Class.method');
  }
  if (own.has('--roots') && !own.has('--wasm')) throw new UsageError('--roots matters only with --wasm');
  const request: Request = {
    settings: checkOptions(Object.fromEntries(SETTINGS.map((name) => [name, own.get(`--${name}`)])) as VmOptions),
    selection: selectClasses(positionals[0], positionals[1]),
    wantsWasm: own.has('--wasm'),
    wantsJson: own.has('--json'),
  };
  const failures: Failure[] = [];
  const show = own.has('--summary') ? showSummary : request.wantsJson ? showJsonListing : showListing;
  show(request, failures);
  for (const { message } of failures) printError(`liveroot: ${inert(message)}`);
  return failures.length > 0 ? 1 : 0;
}

function showSummary(request: Request, failures: Failure[]): void {
  const { precision, jsr } = request.settings;
  const census = new MapCensus(precision);
  for (const { verified, maps, wasm } of analyseAll(request, failures)) {
    census.add(verified.info, maps);
    const subroutines = jsrStatistics(verified);
    if (subroutines) census.addSubroutines(subroutines);
    if (wasm) census.addWasm(wasm);
  }
  const report = { precision, jsr, failed: failures.length, ...census.summary, failures };
  const lines = request.wantsJson
    ? JSON.stringify(report, undefined, 2).split('\n')
    : summaryLines(census.summary, failures.length, request.settings);
  print(lines.map(inert).join('\n'));
}

function showListing(request: Request, failures: Failure[]): void {
  const { precision } = request.settings;
  const colours = terminalColours();
  print(legend(precision, request.wantsWasm, colours).join('\n'));
  for (const { name, maps, wasm } of analyseAll(request, failures)) {
    print(`\n${listingLines(describeMethod(name, maps, precision, wasm), colours).join('\n')}`);
  }
}

/** One JSON object, printed a method at a time, since a whole library would not fit in a string. */
function showJsonListing(request: Request, failures: Failure[]): void {
  let separator = '';
  print('{"methods": [');
  for (const { name, maps, wasm } of analyseAll(request, failures)) {
    print(separator + inert(JSON.stringify(describeMethod(name, maps, request.settings.precision, wasm))));
    separator = ',';
  }
  print(`], "failures": ${inert(JSON.stringify(failures))}}`);
}

function* analyseAll(request: Request, failures: Failure[]): Generator<AnalysedMethod> {
  function attempt<Result>(name: string, origin: string, step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      const { message } = error as Error;
      // Some errors name the file already, and some the method.
      const place = message.startsWith(origin) ? [] : message.includes(name) ? [origin] : [origin, name];
      failures.push({ name, message: [...place, message].join(': ') });
      return undefined;
    }
  }

  const { classes, methodName } = request.selection;
  for (const { name: className, origin, read } of classes) {
    const file = attempt(dottedName(className), origin, read);
    if (!file) continue;
    for (const method of file.methods) {
      if (!method.code || (methodName !== undefined && method.name !== methodName)) continue;
      const name = `${dottedName(file.name)}.${method.name}${method.descriptor}`;
      const { code } = method;
      const analysed = attempt(name, origin, () => {
        const verified = { owner: file, info: method, maps: analyseMethod(file, method, code()) };
        const maps = applyJsrStrategy(request.settings.jsr, verified);
        const wasm = request.wantsWasm ? compileOffline(file, method, maps, request.settings) : undefined;
        return { name, verified, maps, wasm };
      });
      if (analysed) yield analysed;
    }
  }
}
