// Applies the pretenuring policies of gc/pretenuring/ to a running program, through the collector's contract alone.
//
// A pretenured site bumps through a small buffer of its own in the mature space. Its record says which cursor and
// limit to use, the buffer's or the nursery's, so backsampling needs no new code. A site's code is compiled again just
// once, when the site is first pretenured; until then it has the plain fast path.

import type { BumpAllocation, Collector, SurvivorObserver } from '../../gc/collector.js';
import { type Address, ELEMENTS_OFFSET, LENGTH_OFFSET, NULL } from '../../gc/object-layout.js';
import { CopyPolicy } from '../../gc/pretenuring/copy-policy.js';
import { Sampler } from '../../gc/pretenuring/sampler.js';
import { type Decision, SamplingPolicy } from '../../gc/pretenuring/sampling-policy.js';
import type { SiteId } from '../../gc/sites/site-tracker.js';
import {
  SAMPLE_BUFFER,
  SAMPLE_BYTES,
  SAMPLE_CURSOR,
  SAMPLE_LIMIT,
  SITE_BUFFER,
  SITE_CURSOR,
  SITE_LIMIT,
} from '../../jit/abi.js';
import type { Machine } from '../machine.js';
import { PRETENURE_BUFFER_BYTES } from '../tuning.js';
import type { AllocationSite } from './allocation-sites.js';

/** A buffer ends in this much that is not handed out, so that what is left of it can always become an array. */
const FILLER_BYTES = ELEMENTS_OFFSET;

export class Pretenuring {
  /** Whether the nursery's limit, as allocation sees it, is the sampler's. */
  readonly samples: boolean;
  private fillerBytes = 0;
  private readonly nursery: BumpAllocation;
  private readonly sampler: Sampler;
  private readonly samplingPolicy: SamplingPolicy;
  private readonly copyPolicy: CopyPolicy | undefined;
  /** Where each site's buffer ends. */
  private readonly buffered = new Map<AllocationSite, number>();
  /** The sites that went back to the nursery in this phase, and have had no verdict yet. */
  private readonly backsampled = new Set<SiteId>();
  private isSampling = false;
  private sawMinor = false;
  private before = { allocatedBytes: 0, copiedBytes: 0 };

  constructor(
    private readonly machine: Machine,
    private readonly collector: Collector,
  ) {
    const { settings } = machine;
    this.nursery = collector.fastPaths.allocation;
    this.samples = settings.pretenure === 'sample' && collector.allocateMature !== undefined;
    this.sampler = new Sampler(settings.samplePeriod);
    this.samplingPolicy = new SamplingPolicy({
      minimumSamples: settings.minSamples,
      threshold: settings.sampleThreshold / 100,
      backsampling: settings.backsampling,
      backsamplingShift: settings.backsamplingShift,
      nurserySurvival: settings.sampleFrom / 100,
    });
    if (settings.pretenure === 'copy')
      this.copyPolicy = new CopyPolicy(settings.tenuringAge, settings.copyThreshold / 100);
    machine.memory.setWord(SAMPLE_CURSOR, SAMPLE_BUFFER);
    this.setSampling(this.samples && settings.sampleFrom === 0);
  }

  get sampleSpacing(): number | undefined {
    return this.samples ? this.sampler.spacing : undefined;
  }

  /** What buffers have taken from the collector and not used. */
  get unusedBytes(): number {
    return [...this.buffered.keys()].reduce((sum, site) => sum + this.bytesLeft(site), this.fillerBytes);
  }

  /** Allocates for the interpreter and the runtime, under sampling. */
  allocate(site: AllocationSite, bytes: number): Address {
    const { memory } = this.machine;
    if (bytes <= this.nursery.maxBytes && this.hasBuffer(site, bytes)) {
      const object = memory.word(site.record + SITE_BUFFER);
      memory.setWord(site.record + SITE_BUFFER, object + bytes);
      return object;
    }
    this.drainSamples();
    const object = this.collector.allocate(bytes);
    if (this.isSampling && object !== NULL && bytes <= this.nursery.maxBytes)
      this.sampler.allocated(site.id, object, bytes);
    this.lowerLimit();
    return object;
  }

  /** The slow path of compiled code, which then tries its fast path again and exits if that still fails. */
  makeRoom(site: AllocationSite, bytes: number): void {
    if (this.hasBuffer(site, bytes)) return;
    const { memory } = this.machine;
    const cursor = memory.word(this.nursery.cursor) >>> 0;
    if (cursor + bytes > memory.word(this.nursery.limit) >>> 0) return;
    if (this.isSampling) this.sampler.allocated(site.id, cursor, bytes);
    this.lowerLimit(cursor + bytes);
  }

  /** To be called whenever the collector may have moved its cursor or limit. */
  lowerLimit(from = this.machine.memory.word(this.nursery.cursor) >>> 0): void {
    const { memory } = this.machine;
    const limit = memory.word(this.nursery.limit) >>> 0;
    memory.setWord(SAMPLE_LIMIT, this.isSampling ? Math.min(limit, this.sampler.nextMark(from)) : limit);
  }

  beforeCollection(): void {
    this.drainSamples();
    for (const site of this.buffered.keys()) this.retireBuffer(site);
    this.sawMinor = false;
  }

  /** What should hear of each survivor of a minor collection. Undefined if nothing need. */
  observer(): SurvivorObserver | undefined {
    const { classes, settings, sites } = this.machine;
    const { copyPolicy, isSampling, sampler } = this;
    const counts = settings.siteStats === 'on';
    this.sawMinor = true;
    if (!isSampling && !copyPolicy && !counts) return undefined;
    return (object, bytes, age, isDue) => {
      if (isSampling && age === 0) sampler.survived(object, bytes);
      if (!copyPolicy && !counts) return false;
      // With no tracker, a class is the best stand-in for a site.
      const tracked = sites.siteOf(object);
      if (tracked && counts && age === 0) tracked.survivedBytes += bytes;
      if (!copyPolicy) return false;
      const site = tracked ?? sites.siteFor(classes.ofObject(object));
      const tenures = copyPolicy.survived(site.id, age, isDue);
      if (tenures) site.pretenuredBytes += bytes;
      return tenures;
    };
  }

  afterCollection(): void {
    const { sites } = this.machine;
    if (!this.samples && !this.copyPolicy) return;
    const { minor, allocatedBytes, copiedBytes } = this.collector.statistics();
    const record = (id: number, isPretenured: boolean): unknown =>
      sites.withId(id)?.decisions.push({ afterMinor: minor, isPretenured });
    if (this.sawMinor) for (const [id, isPretenured] of this.copyPolicy?.decide() ?? []) record(id, isPretenured);
    if (!this.samples) return;

    for (const { site, quotaBytes, isChange } of this.sawMinor && this.isSampling ? this.decideFromSamples() : []) {
      this.backsampled.delete(site);
      if (isChange) record(site, quotaBytes > 0);
      this.redirect(sites.withId(site) as AllocationSite, quotaBytes);
    }
    const survivalRate =
      (copiedBytes - this.before.copiedBytes) / Math.max(1, allocatedBytes - this.before.allocatedBytes);
    this.before = { allocatedBytes, copiedBytes };
    const wantsSamples = this.sawMinor ? this.samplingPolicy.wantsSamples(survivalRate) : this.isSampling;
    // A site that came back too late in the phase to give enough samples gets the whole of the next.
    this.setSampling(wantsSamples || this.backsampled.size > 0);
    this.backsampled.clear();
  }

  private drainSamples(): void {
    const { memory } = this.machine;
    for (let entry = SAMPLE_BUFFER; entry < memory.word(SAMPLE_CURSOR); entry += SAMPLE_BYTES) {
      this.sampler.allocated(memory.word(entry), memory.word(entry + 4), memory.word(entry + 8));
    }
    memory.setWord(SAMPLE_CURSOR, SAMPLE_BUFFER);
  }

  private decideFromSamples(): Decision[] {
    const results = this.sampler.results();
    for (const [id, { samples, survivors }] of results) {
      const site = this.machine.sites.withId(id) as AllocationSite;
      site.sampled += samples;
      site.sampledSurvivors += survivors;
    }
    return this.samplingPolicy.decide(results);
  }

  private setSampling(isSampling: boolean): void {
    const { memory } = this.machine;
    this.isSampling = isSampling;
    if (isSampling) this.sampler.begin(memory.word(this.nursery.cursor) >>> 0, memory.word(this.nursery.limit) >>> 0);
    this.lowerLimit();
  }

  private redirect(site: AllocationSite, quotaBytes: number): void {
    const { memory, tiering } = this.machine;
    site.quotaBytes = quotaBytes;
    memory.setWord(site.record + SITE_CURSOR, quotaBytes > 0 ? site.record + SITE_BUFFER : this.nursery.cursor);
    memory.setWord(site.record + SITE_LIMIT, quotaBytes > 0 ? site.record + SITE_BUFFER + 4 : SAMPLE_LIMIT);
    if (!site.isRedirectable) tiering.invalidate(site);
    site.isRedirectable = true;
  }

  /** Whether the site is to allocate in its buffer, which then has room. */
  private hasBuffer(site: AllocationSite, bytes: number): boolean {
    const { memory } = this.machine;
    const buffer = site.record + SITE_BUFFER;
    if (!site.isRedirectable || memory.word(site.record + SITE_CURSOR) !== buffer) return false;
    if (bytes <= (memory.word(buffer + 4) - memory.word(buffer)) >>> 0) return true;
    this.retireBuffer(site);
    // A mature space of cells hands out one object at a time.
    const isShared = this.collector.hasContiguousMatureSpace && bytes + FILLER_BYTES <= this.bufferBytes;
    const size = isShared ? this.bufferBytes : bytes;
    const start = (site.quotaBytes > 0 && this.collector.allocateMature?.(size)) || NULL;
    if (start === NULL) {
      this.redirect(site, 0);
      this.backsampled.add(site.id);
      if (!this.isSampling) this.setSampling(true);
      return false;
    }
    site.quotaBytes -= size;
    site.pretenuredBytes += size;
    this.buffered.set(site, start + size);
    memory.setWord(buffer, start);
    memory.setWord(buffer + 4, start + size - (isShared ? FILLER_BYTES : 0));
    this.lowerLimit();
    return true;
  }

  private get bufferBytes(): number {
    return Math.min(PRETENURE_BUFFER_BYTES, this.nursery.maxBytes & ~7);
  }

  private bytesLeft(site: AllocationSite): number {
    const end = this.buffered.get(site);
    return end === undefined ? 0 : (end - this.machine.memory.word(site.record + SITE_BUFFER)) | 0;
  }

  /** Makes what is left of a buffer a dead object, so that the space can be walked. */
  private retireBuffer(site: AllocationSite): void {
    const { classes, memory } = this.machine;
    const buffer = site.record + SITE_BUFFER;
    const cursor = memory.word(buffer);
    const left = this.bytesLeft(site);
    if (left > 0) memory.setWord(cursor, left < FILLER_BYTES ? site.header.shape : classes.load('[B').record);
    if (left >= FILLER_BYTES) memory.setWord(cursor + LENGTH_OFFSET, left - FILLER_BYTES);
    this.fillerBytes += left;
    site.pretenuredBytes -= left;
    site.quotaBytes += left;
    this.buffered.delete(site);
    memory.setWord(buffer, NULL);
    memory.setWord(buffer + 4, NULL);
  }
}
