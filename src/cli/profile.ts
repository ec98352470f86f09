// `liveroot profile`: runs a program under one profiler, prints its ranking on stderr, and writes the files asked for.

import { gunzipSync } from 'node:zlib';
import { MAX_ARCHIVE_BYTES } from '../bytecode/input-limits.js';
import { OutputFile } from '../lab/profilers/output-file.js';
import type { ContextCosts, OptionTable, Profile, Profiler, RankedTable } from '../lab/profilers/profiler.js';
import { contextOptions, profileRun } from '../lab/profilers/recording.js';
import { profilers } from '../lab/profilers/registry.js';
import { profileHtml } from '../lab/profilers/report/profile-html.js';
import { profileJson, type Report, readScopes } from '../lab/profilers/report/profile-json.js';
import { profileText } from '../lab/profilers/report/profile-text.js';
import { foldedStacks, pprofBytes } from '../lab/profilers/report/stack-formats.js';
import { difference, type StoredScope, storedScopes } from '../lab/profilers/report/stored-scopes.js';
import { bottomUp, topDown } from '../lab/profilers/report/views.js';
import { ScopeTree } from '../lab/profilers/scope-tree.js';
import { LaunchError } from '../vm/java-error.js';
import { readWholeFile } from '../vm/node-host.js';
import { choice, count, type Option, OptionError } from '../vm/option-types.js';
import { HELP_FLAGS, HelpRequest, UsageError } from './arguments.js';
import { optionRows } from './help.js';
import { parseWithTable, runProbed } from './probed-run.js';
import { print, printError } from './terminal.js';
import { columns } from './text-layout.js';

const DEFAULT_ROWS = 15;

const expectedRatio: Option<number, string> = {
  flags: ['--expect'],
  placeholder: 'RATIO',
  default: 1,
  help: 'with --diff, how many times larger each cost should be than before',
  check(text) {
    if (!/^\d+(\.\d+)?$/.test(text)) throw new OptionError(`--expect takes a number such as 4 or 0.5, not '${text}'`);
    return Number(text);
  },
};

const sharedOptions = {
  top: count(['--top'], DEFAULT_ROWS, 'the rows to print; a tree is printed whole unless this is given', 1),
  view: choice(['--view'], ['flat', 'top-down', 'bottom-up', 'all'], 'the ranking, a tree of contexts, or every table'),
  expect: expectedRatio,
  ...contextOptions,
};

type Writer = (report: Report) => Iterable<string | Uint8Array>;

const writers: Readonly<Record<string, Writer>> = {
  '--json': profileJson,
  '--html': (report) => [profileHtml(report)],
  '--folded': ({ tree }) => foldedStacks(tree as ScopeTree),
  '--pprof': ({ profile }) => [pprofBytes(profile.contexts as ContextCosts)],
};

const NEED_CONTEXTS = ['--folded', '--pprof', '--diff'];
const NEED_SAMPLING = ['--period', '--watchpoints'];

export function profileCommand([kind, ...words]: readonly string[]): number {
  try {
    if (HELP_FLAGS.includes(kind)) throw new HelpRequest();
    if (Object.hasOwn(profilers, kind)) return runProfile(kind, profilers[kind as keyof typeof profilers], words);
  } catch (error) {
    if (!(error instanceof HelpRequest)) throw error;
    print(profileHelp());
    return 0;
  }
  const problem = kind === undefined ? 'profile needs a kind' : `there is no profile '${kind}'`;
  throw new UsageError(`${problem}; the kinds are ${Object.keys(profilers).join(', ')}`);
}

function runProfile(kind: string, profiler: Profiler, words: readonly string[]): number {
  const parsed = parseWithTable(words, { ...profiler.options, ...sharedOptions }, [...Object.keys(writers), '--diff']);
  const { own, settings } = parsed;
  checkTogether(kind, profiler, own);
  const earlierPath = own.get('--diff');
  const earlier = earlierPath === undefined ? undefined : readEarlier(earlierPath, kind);
  const recording = profileRun(profiler, settings);
  const outputs = Object.entries(writers).flatMap(([flag, write]) => {
    const path = own.get(flag);
    return path === undefined ? [] : [{ write, file: new OutputFile(path, flag === '--pprof' || undefined) }];
  });
  function conclude(program: readonly string[]): void {
    const found = withTree(recording.profile(), earlier, settings.expect);
    const report = { kind, question: profiler.question, program, ...found };
    const limit = isTree(settings.view) && !own.has('--top') ? Number.POSITIVE_INFINITY : settings.top;
    printError(profileText(report, tablesFor(settings.view, report), limit));
    for (const { write, file } of outputs) for (const piece of write(report)) file.write(piece);
  }
  return runProbed('profile', parsed, { probe: recording.probe, files: outputs.map(({ file }) => file), conclude });
}

function checkTogether(kind: string, { hasContexts }: Profiler, own: ReadonlyMap<string, string>): void {
  const view = own.get('--view');
  const needing = isTree(view) ? `--view ${view}` : NEED_CONTEXTS.find((flag) => own.has(flag));
  if (needing && !hasContexts) {
    throw new UsageError(`${needing} needs a profile of contexts (${contextKinds()}), which ${kind} is not`);
  }
  if (own.has('--expect') && !own.has('--diff')) throw new UsageError('--expect needs --diff');
  const sampling = NEED_SAMPLING.find((flag) => own.has(flag));
  if (sampling && own.has('--exhaustive')) throw new UsageError(`${sampling} and --exhaustive exclude each other`);
}

function isTree(view: string | undefined): boolean {
  return view === 'top-down' || view === 'bottom-up';
}

function contextKinds(): string {
  return Object.entries(profilers)
    .flatMap(([name, { hasContexts }]) => (hasContexts ? [name] : []))
    .join(', ');
}

function readEarlier(path: string, kind: string): StoredScope[] {
  const bytes = readWholeFile(path, MAX_ARCHIVE_BYTES);
  let scopes: StoredScope[] | string;
  try {
    scopes = readScopes(Buffer.from(path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString(), kind);
  } catch (error) {
    scopes = (error as Error).message;
  }
  if (typeof scopes === 'string') throw new LaunchError(`cannot compare with ${path}: ${scopes}`);
  return scopes;
}

/** Given an earlier run, the difference becomes the ranking. */
function withTree(
  profile: Profile,
  earlier: StoredScope[] | undefined,
  ratio: number,
): Pick<Report, 'profile' | 'tree'> {
  const tree = profile.contexts && new ScopeTree(profile.contexts);
  if (!tree || !earlier) return { profile, tree };
  const [usual, ...others] = profile.tables;
  const changes = difference(earlier, storedScopes(tree), ratio, tree.source.metrics);
  return { profile: { ...profile, tables: [changes, { ...usual, key: 'flat' }, ...others] }, tree };
}

function tablesFor(view: string, { profile, tree }: Report): readonly RankedTable[] {
  if (view === 'all') return profile.tables;
  if (view === 'flat' || !tree) return profile.tables.slice(0, 1);
  return [view === 'top-down' ? topDown(tree) : bottomUp(tree)];
}

function profileHelp(): string {
  const kinds = Object.entries(profilers).flatMap(([name, { question, options }]) => [
    [name, question] as const,
    ...optionRows(options as OptionTable).map(([flag, help]) => [`  ${flag}`, help] as const),
  ]);
  const files = [
    ['--json FILE', 'write every table, and the tree of contexts'],
    ['--html FILE', 'write a page with the tables and charts'],
    ['--folded FILE', `write folded stacks, for a profile of contexts: ${contextKinds()}`],
    ['--pprof FILE', 'write pprof, likewise'],
    ['--diff FILE', "rank the differences from an earlier run's --json, likewise"],
  ] as const;
  return [
    'Usage: liveroot profile <kind> [options] <program> [args]',
    `Kinds, with their own options:\n${columns(kinds).join('\n')}`,
    `Options, besides those of liveroot run:\n${columns([...files, ...optionRows(sharedOptions)]).join('\n')}`,
    'The ranking goes to stderr. See docs/profilers.md.',
  ].join('\n\n');
}
