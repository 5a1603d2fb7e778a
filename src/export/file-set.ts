/** More would not fit the bits of a small integer. */
const MOST_ENDINGS = 30;

/** A set of files' names. A page's files differ only in their endings, so they share one entry, with a bit for each. */
export class FileSet implements Iterable<string> {
  /** The first stands for any other, whose name is kept whole. */
  readonly #endings: string[] = [''];
  readonly #bits = new Map<string, number>();

  has(file: string): boolean {
    const [stem, bit] = this.#split(file);
    return ((this.#bits.get(stem) ?? 0) & bit) !== 0;
  }

  add(file: string): void {
    const [stem, bit] = this.#split(file);
    this.#bits.set(stem, (this.#bits.get(stem) ?? 0) | bit);
  }

  delete(file: string): void {
    const [stem, bit] = this.#split(file);
    const left = (this.#bits.get(stem) ?? 0) & ~bit;
    if (left === 0) this.#bits.delete(stem);
    else this.#bits.set(stem, left);
  }

  *[Symbol.iterator](): Generator<string> {
    for (const [stem, bits] of this.#bits) {
      for (const [place, ending] of this.#endings.entries()) if (bits & (1 << place)) yield stem + ending;
    }
  }

  #split(file: string): [stem: string, bit: number] {
    const ending = /(?:\.html)?\.[a-z]+$/.exec(file)?.[0] ?? '';
    if (this.#endings.length < MOST_ENDINGS && !this.#endings.includes(ending)) this.#endings.push(ending);
    const place = this.#endings.indexOf(ending);
    return place > 0 ? [file.slice(0, -ending.length), 1 << place] : [file, 1];
  }
}
