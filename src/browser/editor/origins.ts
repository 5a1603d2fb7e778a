/** A stretch of the page's source. */
export interface SourceSpan {
  start: number;
  end: number;
}

/** Where an element of the editor came from. */
export interface Origin {
  /** The element's name in the source. */
  name: string;
  /** The name of the element that stands for it in the editor. */
  shownAs: string;
  /** The start tag, or the whole of something that cannot be edited here. Absent when the parser implied it. */
  opening?: SourceSpan;
  closing?: SourceSpan;
  /** The places of its attributes, by name. */
  attributes: Record<string, SourceSpan>;
  /** A link's `href` or a picture's `src`, and a picture's `alt`, as they were read. */
  address?: string;
  alt?: string;
}

/**
 * Ties elements to their origins by a class. A class outlives undo, cut and paste, and keeps Squire from
 * merging neighbours that only look alike.
 */
export class Origins {
  readonly source: string;
  /** The place in the source of each character of a text node, as it was read. */
  readonly characters = new WeakMap<Text, SourceSpan[]>();
  readonly #all: Origin[] = [];
  // What is pasted from another page must not be taken for part of this one.
  readonly #prefix = `s${Math.random().toString(36).slice(2, 8)}-`;

  constructor(source: string) {
    this.source = source;
  }

  add(element: Element, origin: Origin): void {
    element.className = this.#prefix + this.#all.length;
    this.#all.push(origin);
  }

  find({ className }: Element): Origin | undefined {
    return className.startsWith(this.#prefix)
      ? this.#all[Number(className.slice(this.#prefix.length))]
      : undefined;
  }

  slice(span: SourceSpan | undefined): string {
    return span ? this.source.slice(span.start, span.end) : '';
  }
}
