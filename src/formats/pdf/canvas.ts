import type { ChartBox, Label } from '../chart/marks.ts';
import type { Fonts } from '../fonts.ts';
import { toIri } from '../iri.ts';
import { COLORS } from './colors.ts';
import type { WordPiece } from './words.ts';

/** What PDFKit can do beyond its published types. */
export type Pdf = PDFKit.PDFDocument & {
  font: (font: WordPiece['font'], size: number) => Pdf;
  openImage: (bytes: Uint8Array) => Buffer;
  outline: Bookmark;
};

interface Bookmark {
  addItem: (title: string, options: { expanded: boolean }) => Bookmark;
}

const SHIFTS = { sub: 0.25, sup: -0.5 };

/** Draws on the current page, and keeps track of what leads there: anchors and bookmarks. */
export class Canvas {
  readonly #pdf: Pdf;
  readonly #fonts: Fonts;
  /** The names of destinations, by the URLs that lead to them. */
  readonly #destinations: Map<string, string>;
  readonly #url: string;
  readonly #placed = new Set<string>();
  readonly #images = new Map<string, Buffer>();
  readonly #bookmarks: { level: number; bookmark: Bookmark }[] = [];

  constructor(pdf: Pdf, fonts: Fonts, url: string, anchors: string[]) {
    this.#pdf = pdf;
    this.#fonts = fonts;
    this.#url = url;
    // Readers search the names in order, and numbers of one length sort alike everywhere.
    this.#destinations = new Map(anchors.map((name, index) => [this.#urlOf(name), String(1e7 + index)]));
  }

  box({ x, y, width, height, color }: ChartBox): void {
    this.#pdf.rect(x, y, width, height).fill(color);
  }

  label({ text, x, y, size, style, color }: Label): void {
    let pen = x;
    for (const run of this.#fonts.runs(text, style)) {
      const width = this.#fonts.width(run) * size;
      this.#text({ ...run, size, style, width, level: 0 }, pen, y, color);
      pen += width;
    }
  }

  piece(piece: WordPiece, x: number, baseline: number, color: string): void {
    const { picture, style, size, width } = piece;
    if (picture) {
      const image = this.#images.get(picture.url) ?? this.#pdf.openImage(Buffer.from(picture.bytes));
      this.#images.set(picture.url, image);
      this.#pdf.image(image, x, baseline - picture.height, { width, height: picture.height });
    } else {
      const y = baseline + (style.shift ? SHIFTS[style.shift] * size : 0);
      this.#text(piece, x, y, style.link ? COLORS.link : color);
      if (style.isStruck) this.box({ x, y: y - size * 0.3, width, height: 0.5, color });
    }
    const height = picture?.height ?? size;
    if (style.link) this.#link(style.link, [x, baseline - height, width, height + size * 0.25]);
  }

  anchor(names: string[] | undefined, y: number): void {
    for (const name of names ?? []) {
      const destination = this.#destinations.get(this.#urlOf(name));
      if (destination === undefined || this.#placed.has(destination)) continue;
      this.#placed.add(destination);
      this.#pdf.addNamedDestination(destination, 'XYZ', 0, y, 0);
    }
  }

  bookmark(level: number, title: string): void {
    while ((this.#bookmarks.at(-1)?.level ?? 0) >= level) this.#bookmarks.pop();
    const parent: Bookmark = this.#bookmarks.at(-1)?.bookmark ?? this.#pdf.outline;
    this.#bookmarks.push({ level, bookmark: parent.addItem(title, { expanded: level === 1 }) });
  }

  /** Lets `draw` work in units of its own, from a corner of its own. */
  scaled(x: number, y: number, scale: number, draw: () => void): void {
    this.#pdf.save().translate(x, y).scale(scale);
    draw();
    this.#pdf.restore();
  }

  #urlOf(anchor: string): string {
    return URL.canParse(this.#url) ? new URL(`#${anchor}`, this.#url).href : anchor;
  }

  #link(url: string, area: [number, number, number, number]): void {
    const destination = this.#destinations.get(url);
    if (destination) this.#pdf.goTo(...area, destination);
    // A link in a PDF is ASCII.
    else this.#pdf.link(...area, toIri(url).replace(/[^ -~]+/g, encodeURIComponent));
  }

  #text({ text, font, size, style }: WordPiece, x: number, baseline: number, color: string): void {
    // A fallback font has no bold of its own, so its outline is thickened.
    const stroke = style.isBold === true && font !== this.#fonts.builtIn(style);
    if (stroke) this.#pdf.lineWidth(size * 0.03).strokeColor(color);
    this.#pdf.font(font, size).fillColor(color);
    this.#pdf.text(text, x, baseline, { lineBreak: false, baseline: 'alphabetic', fill: true, stroke });
  }
}
