// The text of `--help` and `--version`. The VM's options come from their table.

import { readFileSync } from 'node:fs';
import { bundledPrograms } from '../lab/programs.js';
import { packagePath } from '../vm/node-host.js';
import type { Option } from '../vm/option-types.js';
import { optionTable } from '../vm/options.js';
import { isJoined } from './arguments.js';
import { columns } from './text-layout.js';

const USAGE = `Usage:
  liveroot run [options] [--stats FILE] <Main | bundled-name | File.class | File.j | File.java | -jar app.jar> [args]
  liveroot repl [options] [--echo] [--quiet] [files]
  liveroot bench [names] [--quick] [--vs-java] [--runs N] [options]
  liveroot experiment <name | all | config.json> [programs] [-o DIR] [--quick] [--runs N] [--plan] [options]
  liveroot profile <kind> [--json FILE] [--html FILE] [options] <program> [args]
  liveroot trace --format et|garcosim -o FILE [--buffer SIZE] [options] <program> [args]
  liveroot asm File.j... [-d DIR]
  liveroot disasm <class | jar | jmod | folder> [Class[.method]]
  liveroot maps <class | .j | jar | jmod | folder> [Class[.method]] [--wasm] [--summary] [--json]
  liveroot --help | --version

Everything after the program's name goes to the program. File.java needs javac on PATH.
--stats writes the collector's and the JIT's counters to FILE as JSON.
repl runs Jasmin as it is typed or piped in: --echo shows piped lines too, and --quiet hides the frames.
maps lists GC maps: --wasm beside the generated code, --summary as totals. It takes --precision, --jsr and --roots.
bench times bundled programs: --quick at a small size, --vs-java against the java on PATH, --runs as a median of N.
  With no names or options, --vs-java goes on to compare the interpreters, and then the applications.
  Both it and experiment take the name apps for the Debian applications that are installed, or one of their names.
experiment reproduces a paper's measurements, or runs a config file's, and writes DIR/report.html (liveroot-results).
  The names are liveness, map-size, jsr, roots, jit, heap, reserve, sites and pretenure. Quote a program with its
  arguments: 'Main.java 100'. Run it again to resume. --plan prints the runs as commands, and --report runs nothing.
  It also takes --size tiny|quick|full, --timeout SECONDS and --ignore-output. See docs/experiments.md.
profile takes calls, alloc, cpu, locks, variance, leaks, drag, access or waste: see liveroot profile --help.
trace writes every allocation, store and death or root to FILE, gzipped if it ends in .gz. See docs/profilers.md.`;

export function optionRows(table: Readonly<Record<string, Option<unknown, never>>>): (readonly [string, string])[] {
  return Object.values(table).map(({ flags: [flag], placeholder, default: initial, help }) => {
    const written = placeholder === undefined ? flag : `${flag}${isJoined(flag) ? '' : ' '}${placeholder}`;
    const lacksDefault = typeof initial === 'number' && initial > 0 && !help.includes('if unset');
    return [written, lacksDefault ? `${help} (${initial} if unset)` : help] as const;
  });
}

export function helpText(): string {
  const programs = bundledPrograms.map(({ name, summary }) => [name, summary] as const);
  return [
    USAGE,
    `Options (of several choices, the first is the default):\n${columns(optionRows(optionTable)).join('\n')}`,
    `Bundled programs, each taking an optional size:\n${columns(programs).join('\n')}`,
  ].join('\n\n');
}

export function versionText(): string {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  return `liveroot ${version}`;
}
