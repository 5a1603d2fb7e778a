import type { Section } from '../../site/content/sections.ts';

/** How much of a document is searched. */
export const MOST_CHARACTERS = 1_000_000;
/** A character can take two UTF-16 units, so a reader may stop when it has this many. */
export const MOST_UNITS: number = 2 * MOST_CHARACTERS;
export const LARGEST_DOCUMENT: number = 512 * 1024 * 1024;

/** The sections that hold a document's first million characters. */
export function keepFirstCharacters(sections: readonly Section[]): Section[] {
  const kept: Section[] = [];
  let count = 0;
  for (const section of sections) {
    if (count >= MOST_CHARACTERS) break;
    let end = 0;
    for (; count < MOST_CHARACTERS && end < section.text.length; count++) {
      end += (section.text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
    }
    // PostgreSQL cannot store a NUL, which PDFs give for a glyph that has no meaning.
    kept.push({ ...section, text: section.text.slice(0, end).replaceAll('\0', ' ').toWellFormed() });
  }
  return kept;
}

/** For a document with no pages or headings that a link could lead to. */
export function toOneSection(text: string): Section[] {
  return keepFirstCharacters([{ title: null, anchor: null, text }]);
}
