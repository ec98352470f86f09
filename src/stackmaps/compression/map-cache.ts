// Remembers what was decoded lately. A stack holds the same few call sites over and over, and its deep frames are
// still there at the next collection, so a small cache spares nearly all decoding.

const DEFAULT_CAPACITY = 1024;

export class MapCache<Answer> {
  hits = 0;
  misses = 0;
  size = 0;
  /** By the compressed maps and the instruction. The maps that came first are the first to go. */
  private readonly answers = new Map<Uint8Array, Map<number, Answer>>();

  constructor(private readonly capacity = DEFAULT_CAPACITY) {}

  get(bytes: Uint8Array, index: number): Answer | undefined {
    const answer = this.answers.get(bytes)?.get(index);
    if (answer === undefined) this.misses++;
    else this.hits++;
    return answer;
  }

  /** Keeps an answer that `get` did not have, and returns it. */
  add(bytes: Uint8Array, index: number, answer: Answer): Answer {
    for (const [oldest, answers] of this.answers) {
      if (this.size < this.capacity) break;
      this.answers.delete(oldest);
      this.size -= answers.size;
    }
    const answers = this.answers.get(bytes) ?? new Map<number, Answer>();
    this.answers.set(bytes, answers);
    if (!answers.has(index)) this.size++;
    answers.set(index, answer);
    return answer;
  }
}
