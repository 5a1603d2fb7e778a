const STRETCH = 16_384;

/** Finds out whether a source has carriage returns or NUL characters, which is quicker than asking each text. */
export class ControlCharacters {
  readonly #source: string;
  #checked = 0;
  #isFound = false;

  constructor(source: string) {
    this.#source = source;
  }

  /** Looks only a little further than it is asked, since a parse may stop long before the end. */
  mayComeBefore(offset: number): boolean {
    if (this.#isFound || offset <= this.#checked) return this.#isFound;
    const stretch = this.#source.slice(this.#checked, offset + STRETCH);
    this.#checked += stretch.length;
    this.#isFound = stretch.includes('\r') || stretch.includes('\0');
    return this.#isFound;
  }
}
