// Traces in the syntax of Elephant Tracks, with each death where the object became unreachable.
//
// Time moves on at each call, return and allocation. A death's record goes at the end of the last period in which its
// object was reachable, so the trace is held back until a census has shown which objects have died in it.

import type { Context, HeapObject, Member, Probe, ProbeView } from '../../../vm/probes/probe.js';
import { EtNames } from './et-names.js';
import { type Death, Merlin } from './merlin.js';
import { LineBuffer, type TraceFormat, type TraceOutput } from './trace-file.js';

const HEADER =
  '# Liveroot trace 1, in the syntax of Elephant Tracks. A local keeps its object while its GC map says so.\n';
const WRITE_BYTES = 1 << 20;

export const elephantTracks: TraceFormat = {
  sideFiles: ['.names'],
  probe: (output) => (view) => tracer(view, output),
};

/** The records since the last census, divided into periods. */
class Periods {
  readonly lines = new LineBuffer();
  private readonly merged = new LineBuffer();
  /** The time of the first period here, which may have begun in what has been written already. */
  first = 0;
  now = 0;
  /** Two words for each period that has ended: where, and which thread was running. */
  private ends = new Uint32Array(1 << 12);
  /** More may yet be found to have died in the period that is still open. */
  private undecided: Death[] = [];

  constructor(private readonly output: TraceOutput) {}

  /** Starts a period, whose first record is to follow. */
  tick(thread: number): void {
    const entry = 2 * (this.now++ - this.first);
    if (entry === this.ends.length) {
      const larger = new Uint32Array(2 * entry);
      larger.set(this.ends);
      this.ends = larger;
    }
    this.ends[entry] = this.lines.length;
    this.ends[entry + 1] = thread;
  }

  write(found: readonly Death[]): void {
    const { ends, lines, merged, first } = this;
    const deaths = this.undecided.length === 0 ? found : [...this.undecided, ...found].sort(byTimeAndId);
    let copied = 0;
    this.undecided = deaths.filter(({ time }) => time === this.now);
    for (const { id, time } of deaths) {
      if (time === this.now) break;
      const entry = 2 * (time - first);
      if (ends[entry] > copied) merged.append(lines, copied, ends[entry]);
      copied = ends[entry];
      merged.begin('D').hex(id);
      merged.hex(ends[entry + 1]).end();
      if (merged.length >= WRITE_BYTES) merged.drainTo(this.output.trace);
    }
    merged.drainTo(this.output.trace);
    lines.drainTo(this.output.trace, copied);
    this.first = this.now;
  }
}

function byTimeAndId(left: Death, right: Death): number {
  return left.time - right.time || left.id - right.id;
}

function tracer(view: ProbeView, output: TraceOutput): Probe {
  const merlin = new Merlin(view);
  const names = new EtNames();
  const periods = new Periods(output);
  const { lines } = periods;
  let thread = 0;

  /** Whatever a record names is alive at that record. */
  function mention(object: HeapObject | undefined): number {
    if (!object) return 0;
    merlin.stamp(object, periods.now);
    return object.id;
  }

  function end(): void {
    lines.hex(thread).end();
    if (lines.length >= output.bufferBytes) view.requestCensus();
  }

  const receivers = new Map<number, (HeapObject | undefined)[]>();
  let stack: (HeapObject | undefined)[] = [];

  function frameRecord(letter: string, context: Context, receiver?: HeapObject, exception?: HeapObject): void {
    lines.begin(letter).hex(names.method(context)).hex(mention(receiver));
    if (letter !== 'M' && letter !== 'E') lines.hex(mention(exception));
    end();
  }

  return {
    switched({ id }) {
      if (thread === 0) output.trace.write(HEADER);
      thread = id + 1;
      stack = receivers.get(id) ?? [];
      receivers.set(id, stack);
    },
    entered(context, receiver) {
      periods.tick(thread);
      stack.push(receiver);
      frameRecord('M', context, receiver);
    },
    exited(context, receiver, isAbrupt, exception) {
      periods.tick(thread);
      stack.pop();
      frameRecord(isAbrupt ? 'X' : 'E', context, receiver, exception);
    },
    thrown: (exception, _, context) => frameRecord('T', context, stack[stack.length - 1], exception),
    caught: (exception, _, context) => frameRecord('H', context, stack[stack.length - 1], exception),
    allocated(object) {
      const { bytes, type, site, length, isMadeByVm } = object;
      periods.tick(thread);
      lines.begin(isMadeByVm ? 'V' : type.component ? 'A' : 'N');
      lines.hex(mention(object)).hex(bytes).hex(names.type(type)).hex(names.site(site, type)).hex(length);
      end();
    },
    linked(holder, member: Member, old, target) {
      const field = typeof member === 'number' ? member : names.field(member);
      lines.begin('U').hex(mention(old)).hex(mention(holder)).hex(mention(target)).hex(field);
      end();
    },
    unrooted: mention,
    freed: (object) => merlin.freed(object),
    censusTaken() {
      if (view.isEnding) periods.tick(thread);
      periods.write(merlin.takeDeaths(periods.first));
    },
    finished: () => names.writeTo(output.sides[0]),
  };
}
