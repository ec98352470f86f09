// Streams of bits, packed with the most significant bit of each byte first.

export class BitWriter {
  /** The number of bits written. */
  length = 0;
  private readonly bytes: number[] = [];

  /** Writes the low `width` bits of a value, at most 31. */
  bits(value: number, width: number): void {
    for (let left = width; left > 0; ) {
      const free = 8 - (this.length & 7);
      const taken = Math.min(free, left);
      if (free === 8) this.bytes.push(0);
      left -= taken;
      this.bytes[this.length >> 3] |= ((value >>> left) & ((1 << taken) - 1)) << (free - taken);
      this.length += taken;
    }
  }

  /** Writes any number below 2^31 - 1 in Elias's gamma code, where small numbers are short. */
  gamma(value: number): void {
    const width = widthOf(value + 1);
    this.bits(0, width - 1);
    this.bits(value + 1, width);
  }

  append(other: BitWriter): void {
    for (let done = 0; done < other.length; done += 8) {
      const width = Math.min(8, other.length - done);
      this.bits(other.bytes[done >> 3] >> (8 - width), width);
    }
  }

  toBytes(): Uint8Array {
    return new Uint8Array(this.bytes);
  }
}

export class BitReader {
  constructor(
    private readonly bytes: Uint8Array,
    public position = 0,
  ) {}

  bit(): number {
    const at = this.position++;
    if (at >> 3 >= this.bytes.length) throw new Error(`The compressed map ends early, after ${at} bits.`);
    return (this.bytes[at >> 3] >> (7 - (at & 7))) & 1;
  }

  bits(width: number): number {
    let value = 0;
    for (let left = width; left > 0; left--) value = value * 2 + this.bit();
    return value;
  }

  gamma(): number {
    let zeros = 0;
    while (this.bit() === 0) zeros++;
    return 2 ** zeros + this.bits(zeros) - 1;
  }
}

/** How many bits it takes to write a value. */
export function widthOf(value: number): number {
  return 32 - Math.clz32(value);
}
