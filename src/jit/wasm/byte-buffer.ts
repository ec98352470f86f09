// A growing run of bytes, with WebAssembly's encodings of numbers and names.

export class ByteBuffer {
  length = 0;
  private bytes = new Uint8Array(256);

  byte(value: number): void {
    if (this.length === this.bytes.length) this.reserve(1);
    this.bytes[this.length++] = value;
  }

  append(bytes: ArrayLike<number>): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  unsigned(value: number): void {
    let rest = value >>> 0;
    for (; rest >= 0x80; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest);
  }

  signed(value: number): void {
    let rest = value | 0;
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest & 0x7f);
  }

  signedLong(value: bigint): void {
    let rest = value;
    for (; rest < -0x40n || rest >= 0x40n; rest >>= 7n) this.byte(Number(rest & 0x7fn) | 0x80);
    this.byte(Number(rest & 0x7fn));
  }

  float(value: number): void {
    this.append(new Uint8Array(Float32Array.of(value).buffer));
  }

  double(value: number): void {
    this.append(new Uint8Array(Float64Array.of(value).buffer));
  }

  /** Names serve only profilers and listings, so anything beyond printable ASCII becomes a question mark. */
  name(text: string): void {
    this.unsigned(text.length);
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      this.byte(unit >= 0x20 && unit < 0x7f ? unit : 0x3f);
    }
  }

  /** Appends another buffer, preceded by its length. */
  sized(content: ByteBuffer): void {
    this.unsigned(content.length);
    this.append(content.view());
  }

  /** Leaves room for a non-negative number below 2^27, and returns the function that fills it in. */
  placeholder(): (value: number) => void {
    const start = this.length;
    this.append([0x80, 0x80, 0x80, 0]);
    return (value) => {
      for (let index = 0; index < 4; index++) this.bytes[start + index] |= (value >>> (7 * index)) & 0x7f;
    };
  }

  view(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.length);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
