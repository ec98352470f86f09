// A thread's lazy pointer stack: the compiled frames that have unwound and that control has not yet returned to. The
// frames (drawn in jit/sites.ts) lie oldest first, each with its site id on top.

import { SAVED_FRAME_OVERHEAD_WORDS } from '../tuning.js';

export class LazyPointerStack {
  words = new Int32Array(0);
  top = 0;
  /** No frame below this word refers to a young object. Only a collection writes to a saved frame, so that lasts. */
  watermark = 0;
  private frames = 0;

  /** What the saved frames count for against the thread's stack size. */
  get chargedWords(): number {
    return this.top + this.frames * SAVED_FRAME_OVERHEAD_WORDS;
  }

  push(source: Int32Array, start: number, end: number): void {
    if (this.top + end - start > this.words.length) {
      const larger = new Int32Array(2 * (this.top + end - start));
      larger.set(this.words);
      this.words = larger;
    }
    for (let from = start; from < end; from++) this.words[this.top++] = source[from];
    this.frames++;
  }

  /** Drops the top frame, which has so many words of values, and returns where those still are. */
  pop(valueWords: number): number {
    this.frames--;
    this.top -= valueWords + 1;
    this.watermark = Math.min(this.watermark, this.top);
    return this.top;
  }
}
