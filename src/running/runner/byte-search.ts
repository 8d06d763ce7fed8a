/** Letters in either case come to the same, and so do a few signs, which at worst finds too much. */
const FOLD = 0x20;

/** Finds an ASCII word in bytes, in any letter case, without making text of them. It is Horspool's algorithm. */
export class ByteSearch {
  private readonly word: Uint8Array;
  private readonly shifts: Uint32Array;

  constructor(word: string) {
    this.word = Buffer.from(word, 'latin1').map((byte) => byte | FOLD);
    this.shifts = new Uint32Array(256).fill(word.length);
    this.word.subarray(0, -1).forEach((byte, i) => (this.shifts[byte] = word.length - 1 - i));
  }

  /** Where it next starts, or -1. */
  indexIn(bytes: Uint8Array, from = 0): number {
    const { word, shifts } = this;
    const last = word.length - 1;
    for (let at = from; at + last < bytes.length; at += shifts[bytes[at + last]! | FOLD]!) {
      let i = last;
      while (i >= 0 && (bytes[at + i]! | FOLD) === word[i]) i--;
      if (i < 0) return at;
    }
    return -1;
  }
}
