/** The folders that rows of the index lie in, each with a number. A folder's number is higher than its parent's. */
export class FolderTree {
  readonly #numbers = new Map<string, number>([['', 0]]);
  readonly #parents: number[] = [0];
  readonly #names: string[] = [''];
  /** Many generators give each page a folder of its own, and narrowing a search to one of those is of no use. */
  readonly #holdsMoreThanHome: boolean[] = [true];

  get size(): number {
    return this.#parents.length;
  }

  /** Gives the number of the folder that a row lies in. */
  add(segments: readonly string[], { isHome }: { isHome: boolean }): number {
    const number = this.#numbers.get(segments.join('/')) ?? this.#addFolder(segments);
    if (!isHome) this.#holdsMoreThanHome[number] = true;
    return number;
  }

  /** The folders directly under one, with all that is in and below each. It adds up `counts`, which go by number. */
  listUnder(path: string, counts: Uint32Array): [name: string, count: number][] {
    const top = this.#numbers.get(path) ?? this.size;
    const found: [string, number][] = [];
    for (let number = this.size - 1; number > top; number--) {
      const count = counts[number];
      if (!count) continue;
      const parent = this.#parents[number] ?? 0;
      counts[parent] = (counts[parent] ?? 0) + count;
      if (parent === top && this.#holdsMoreThanHome[number]) found.push([this.#names[number] ?? '', count]);
    }
    return found;
  }

  /** The folder directly under `path` that this one is in or is. For any other it gives 0, which is the top. */
  findBranch(path: string, folder: number): number {
    const top = this.#numbers.get(path);
    let branch = folder;
    while (branch !== 0 && this.#parents[branch] !== top) branch = this.#parents[branch] ?? 0;
    return branch;
  }

  #addFolder(segments: readonly string[]): number {
    const parent = this.add(segments.slice(0, -1), { isHome: false });
    const number = this.#parents.push(parent) - 1;
    this.#numbers.set(segments.join('/'), number);
    this.#names.push(segments.at(-1) ?? '');
    this.#holdsMoreThanHome.push(false);
    return number;
  }
}
