// `npm run campaign`: tries a range of seeds, and writes each failure as a small Jasmin file.

import { mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { HelpRequest, parseArguments, UsageError } from '../../src/cli/arguments.js';
import { count, OptionError } from '../../src/vm/option-types.js';
import { checkOptions } from '../../src/vm/options.js';
import { onPath } from '../support/tools.js';
import { Batch } from './batch.js';
import { Campaign, fileNameOf, hasFailed, type Result, reportOf } from './campaign.js';
import { faults } from './faults.js';
import { InvalidProgram, Oracle } from './oracle.js';
import { addWork, newProgress, type Progress, readProgress, writeProgress } from './progress.js';
import { Subject } from './subject.js';

const HELP = `npm run campaign -- [options] [options of the VM, which override the random ones]

  --programs N    how many programs to try (1000)
  --seed S        the seed of the first; the others follow it (1)
  --batch N       how many programs share one machine and its options (10)
  --failures N    stop after this many failures (3)
  --out DIR       the folder for failures and progress (campaign-results)
  --resume        go on from where the campaign with this first seed stopped
  --no-shrink     write failures as they were generated
  --print         print the program of the first seed, and run nothing
  --fault NAME    plant a fault in the VM: ${Object.keys(faults).join(', ')}`;

const GRAMMAR = {
  valued: ['--programs', '--seed', '--batch', '--failures', '--out', '--fault'],
  flags: ['--resume', '--no-shrink', '--print'],
  takesVmOptions: true,
};
const BATCHES_PER_SUMMARY = 50;

interface Plan {
  readonly firstSeed: number;
  readonly programs: number;
  readonly batch: number;
  readonly failures: number;
  readonly folder: string;
  readonly resumes: boolean;
  readonly shrinks: boolean;
}

/** Returns the exit status: 1 if a program failed, and 2 for a usage error. */
export async function campaignCommand(words: readonly string[]): Promise<number> {
  try {
    return await run(words);
  } catch (error) {
    if (error instanceof HelpRequest) console.log(HELP);
    else if (error instanceof UsageError || error instanceof OptionError) console.error(`campaign: ${error.message}`);
    else throw error;
    return error instanceof HelpRequest ? 0 : 2;
  }
}

async function run(words: readonly string[]): Promise<number> {
  const { own, vm, vmWords, positionals } = parseArguments(words, GRAMMAR);
  if (positionals.length > 0) throw new UsageError(`unexpected ${positionals[0]}; try --help`);
  checkOptions(vm);
  const number = (flag: string, usual: number, least: number): number =>
    count([flag], usual, '', least).check((own.get(flag) ?? usual) as number);
  const plan = {
    firstSeed: number('--seed', 1, 0),
    programs: number('--programs', 1000, 1),
    batch: number('--batch', 10, 1),
    failures: number('--failures', 3, 1),
    folder: own.get('--out') ?? 'campaign-results',
    resumes: own.has('--resume'),
    shrinks: !own.has('--no-shrink'),
  };
  if (own.has('--print')) {
    console.log(new Batch(plan.firstSeed, 1).source());
    return 0;
  }
  const fault = own.get('--fault');
  if (fault && !Object.hasOwn(faults, fault)) throw new UsageError(`there is no fault named ${fault}; try --help`);
  if (!onPath('java')) throw new UsageError("HotSpot is the oracle, so a JDK's java must be on PATH");

  const cacheFolder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'liveroot');
  for (const folder of [cacheFolder, plan.folder]) mkdirSync(folder, { recursive: true });
  const oracle = new Oracle(join(cacheFolder, 'hotspot-answers-1.txt'));
  const subject = await Subject.build(fault ? faults[fault] : undefined);
  try {
    return await trySeeds(new Campaign(oracle, subject, vmWords.length > 0 ? [vmWords] : []), plan);
  } finally {
    oracle.close();
    await subject.close();
  }
}

async function trySeeds(campaign: Campaign, plan: Plan): Promise<number> {
  const { firstSeed, programs } = plan;
  const path = join(plan.folder, `progress-${firstSeed}.json`);
  const progress = (plan.resumes && readProgress(path)) || newProgress(firstSeed);
  const mostFailures = progress.failedSeeds.length + plan.failures;
  const startedAt = process.uptime() - progress.seconds;
  const isOver = (): boolean =>
    progress.nextSeed >= firstSeed + programs || progress.failedSeeds.length >= mostFailures;
  for (let batches = 1; !isOver(); batches++) {
    const seed = progress.nextSeed;
    const seeds = { first: seed, count: Math.min(plan.batch, firstSeed + programs - seed) };
    progress.nextSeed += seeds.count;
    try {
      const result = await campaign.attempt(seeds);
      if (result.actual.work) addWork(progress, result.actual.work);
      if (hasFailed(result)) {
        progress.failedSeeds.push(seed);
        await report(campaign, result, plan);
      }
    } catch (error) {
      if (!(error instanceof InvalidProgram)) throw error;
      progress.failedSeeds.push(seed);
      console.log(`the batch from seed ${seed} is not valid, which is the generator's fault: ${error.message}`);
    }
    progress.seconds = process.uptime() - startedAt;
    writeProgress(path, progress);
    if (batches % BATCHES_PER_SUMMARY === 0 && !isOver()) console.log(summaryOf(progress, firstSeed));
  }
  console.log(summaryOf(progress, firstSeed));
  return progress.failedSeeds.length > 0 ? 1 : 0;
}

/** The file is written before shrinking too, so that it can be read meanwhile. */
async function report(campaign: Campaign, failure: Result, { folder, shrinks }: Plan): Promise<void> {
  const { seeds, actual } = failure;
  const path = join(folder, fileNameOf(seeds));
  console.log(`${path}: ${actual.ending === 'exit' ? "the output is not HotSpot's" : actual.text.split('\n')[0]}`);
  writeFileSync(path, reportOf(failure));
  // Each step that kept a hang would have to wait for it.
  if (!shrinks || actual.ending === 'hang') return;
  const small = await campaign.shrink(failure);
  writeFileSync(path, reportOf(small));
  console.log(
    `  shrunk to ${small.source.split('\n').length} lines, with ${small.options.flat().join(' ') || 'no options'}`,
  );
}

function summaryOf({ nextSeed, seconds, failedSeeds, work }: Progress, firstSeed: number): string {
  const failed =
    failedSeeds.length === 0 ? 'none failed' : `the batches from these seeds failed: ${failedSeeds.join(' ')}`;
  const compiled = `${work.methods} methods and ${work.loops} loops compiled, ${work.discarded} discarded`;
  const ran = `${work.reworked} reworked, ${work.unwinds} unwindings, ${work.collections} collections`;
  return `${nextSeed - firstSeed} programs in ${Math.round(seconds)} s (${compiled}, ${ran}); ${failed}`;
}
