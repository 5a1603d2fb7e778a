import { createRequire } from 'node:module';
import { openSync, type Font } from 'fontkit';
import type { Style } from './prose/blocks.ts';

export interface FontRun {
  text: string;
  font: Font;
}

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
const MOST_NAMED_MISSING = 12;

function builtInFile({ isCode, isBold, isItalic }: Style): string {
  const variant = `${isBold ? 'Bold' : ''}${isItalic ? 'Oblique' : ''}`;
  return `DejaVuSans${isCode ? 'Mono' : 'Condensed'}${variant && '-'}${variant}.ttf`;
}

/** `NotoSansCJK.ttc#NotoSansCJKkr-Regular` names one font of a collection. Otherwise it is the first. */
function openFont(setting: string): Font {
  const [, path = setting, name] = /^(.+\.[ot]tc)#(.+)$/i.exec(setting) ?? [];
  const opened = openSync(path);
  const font = 'fonts' in opened ? (name ? opened.getFont(name) : opened.fonts[0]) : opened;
  if (!font) throw new Error('the collection has no such font');
  if (font.type === 'WOFF2') throw new Error('WOFF2 cannot be embedded');
  return font;
}

/**
 * Finds a font for every character. One set serves one render: a font remembers which characters its
 * glyphs were first used for, so sharing it would make one document's bytes depend on another's.
 */
export class Fonts {
  readonly #extras: string[];
  readonly #warn: (message: string) => void;
  readonly #opened = new Map<string, Font | undefined>();
  readonly #widths = new Map<Font, Map<string, number>>();
  readonly #missing = new Set<string>();

  constructor(extras: string[] | undefined, warn: (message: string) => void) {
    this.#extras = extras ?? [];
    this.#warn = warn;
  }

  builtIn(style: Style): Font {
    const file = builtInFile(style);
    const font =
      this.#opened.get(file) ??
      openFont(createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${file}`));
    this.#opened.set(file, font);
    return font;
  }

  /** The text, split wherever it needs another font. */
  runs(text: string, style: Style): FontRun[] {
    const preferred = this.builtIn(style);
    if (!/[^ -~]/.test(text)) return [{ text, font: preferred }];
    const runs: FontRun[] = [];
    for (const character of text) {
      const found = this.#fontFor(character.codePointAt(0) ?? 0, preferred);
      if (character === '\u00AD' || (!found && INVISIBLE.test(character))) continue;
      if (!found) this.#missing.add(character);
      // PDFKit gives a font's own sign for a missing glyph the wrong width.
      const [font, shown] = found ? [found, character] : [this.builtIn({}), '\uFFFD'];
      const last = runs.at(-1);
      if (last?.font === font) last.text += shown;
      else runs.push({ text: shown, font });
    }
    return runs;
  }

  /** At a size of 1. */
  width({ text, font }: FontRun): number {
    const known = this.#widths.get(font) ?? new Map<string, number>();
    const width = known.get(text) ?? font.layout(text).advanceWidth / font.unitsPerEm;
    this.#widths.set(font, known.set(text, width));
    return width;
  }

  measure(text: string, style: Style): number {
    return this.runs(text, style).reduce((sum, run) => sum + this.width(run), 0);
  }

  /** The text, shortened if need be to a width at a size of 1. */
  fit(text: string, style: Style, width: number): string {
    if (text.length < 1000 && this.measure(text, style) <= width) return text;
    let kept = '';
    let used = this.measure('…', style);
    for (const character of text.slice(0, 1000)) {
      used += this.measure(character, style);
      if (used > width) break;
      kept += character;
    }
    return `${kept.trimEnd()}…`;
  }

  /** One line for the whole render. */
  warnOfMissing(subject: string): void {
    if (this.#missing.size === 0) return;
    const named = [...this.#missing].slice(0, MOST_NAMED_MISSING).map((character) => {
      const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
      return `${character} (U+${code})`;
    });
    const more = this.#missing.size - named.length;
    const list = named.join(', ') + (more > 0 ? ` and ${more} more` : '');
    this.#warn(`No font has a glyph for ${list} in ${subject}. Add one to the fonts setting.`);
  }

  #fontFor(codePoint: number, preferred: Font): Font | undefined {
    if (preferred.hasGlyphForCodePoint(codePoint)) return preferred;
    if (this.builtIn({}).hasGlyphForCodePoint(codePoint)) return this.builtIn({});
    const setting = this.#extras.find((extra) => this.#extra(extra)?.hasGlyphForCodePoint(codePoint));
    return setting === undefined ? undefined : this.#extra(setting);
  }

  #extra(setting: string): Font | undefined {
    if (this.#opened.has(setting)) return this.#opened.get(setting);
    try {
      this.#opened.set(setting, openFont(setting));
    } catch (error) {
      this.#opened.set(setting, undefined);
      this.#warn(`The font ${setting} is left out: ${(error as Error).message}`);
    }
    return this.#opened.get(setting);
  }
}
