// The checksum of zip files, for the archive reader and the JDK's CRC32 alike.

const POLYNOMIAL = 0xedb88320;

export class Crc32 {
  private readonly table = new Int32Array(256).map((_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
    return remainder;
  });

  /** Carries on from the checksum of the bytes before these, which is 0 if there are none. The result is signed. */
  update(checksum: number, bytes: Uint8Array): number {
    const { table } = this;
    let remainder = ~checksum;
    for (let at = 0; at < bytes.length; at++) remainder = (remainder >>> 8) ^ table[(remainder ^ bytes[at]) & 0xff];
    return ~remainder;
  }
}
