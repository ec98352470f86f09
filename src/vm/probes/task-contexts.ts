// Hangs a task of a thread pool from the context that submitted it, as a thread hangs from the one that started it. This
// is the logical call path of Tallent, "Performance Analysis for Parallel Programs".

import type { Instruction, InstructionIndex } from '../../bytecode/class-model.js';
import { Op } from '../../bytecode/opcodes.js';
import type { Address } from '../../gc/object-layout.js';
import { load } from '../../stackmaps/code-rewriter.js';
import { CONTEXT, type ContextTracking } from './context-tracking.js';
import type { Position } from './context-tree.js';
import type { MethodSites } from './method-sites.js';
import type { Probes } from './probes.js';
import { SlotTable, type TrackedObjects } from './tracked-objects.js';
import type { Weave, Weaver } from './weaving.js';

/** Every task passes through one of these, as its first argument. */
const SUBMITTERS = [
  'java.util.concurrent.ThreadPoolExecutor.execute',
  'java.util.concurrent.ScheduledThreadPoolExecutor.delayedExecute',
];
const WORKER = 'java.util.concurrent.ThreadPoolExecutor.runWorker';

/** One object may be submitted many times, and a periodic task runs many times for one submission. */
interface Submissions {
  readonly waiting: Position[];
  latest: Position;
}

export function runsTask(method: MethodSites, at: InstructionIndex): boolean {
  return method.label === WORKER && method.code.instructions[at].member?.name === 'run';
}

export class TaskContexts implements Weaver {
  private readonly submitted: Instruction;
  private readonly starting: Instruction;

  constructor(
    { links, sideTables, threads }: Probes,
    objects: TrackedObjects,
    private readonly tracking: ContextTracking,
  ) {
    const table = new SlotTable<Submissions>();
    sideTables.push(table);
    this.submitted = links.hook('AI', undefined, (address: Address, position: Position) => {
      const task = objects.at(address);
      if (!task) return;
      const submissions = table.get(task) ?? { waiting: [], latest: position };
      submissions.waiting.push(position);
      table.set(task, submissions);
    });
    this.starting = links.hook('A', 'I', (address: Address): Position => {
      const task = objects.at(address);
      const submissions = task && table.get(task);
      if (submissions) submissions.latest = submissions.waiting.shift() ?? submissions.latest;
      threads.current.taskOrigin = submissions?.latest;
      return submissions?.latest ?? tracking.position;
    });
  }

  entry(out: Weave): void {
    if (!SUBMITTERS.includes(out.method.label)) return;
    out.emit(load('A', 1));
    out.load('I', CONTEXT);
    out.emit(this.submitted);
  }

  before(out: Weave): void {
    if (runsTask(out.method, out.at)) out.emit(Op.dup, this.starting, this.tracking.cell.put);
  }

  /** The task has left the position at its submitter. */
  after(out: Weave): void {
    if (runsTask(out.method, out.at)) this.tracking.restore(out);
  }
}
