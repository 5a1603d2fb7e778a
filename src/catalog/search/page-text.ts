/**
 * How a page is laid out for searching.
 *
 * Its tokens are in lines. The first section stands for the page's title and metadata. Every section has a line for
 * its title and one for its text, so that a phrase can run on from one to the next. After all those, every section
 * has three more: its names, its stressed words, and other spellings: the parts of `getShelfMark`,
 * `co-operative` as one word, and `-b` as an option. The last line holds marked tokens, which let the database tell a word in a title from
 * the same word anywhere.
 */
import { hash } from 'node:crypto';
import { hashName } from '../../formats/hash-name.ts';
import { collapseSpace } from '../../html/space.ts';
import type { Section, TextLink } from '../../site/content/sections.ts';
import { findSortDate, toStartTime } from '../../site/pages/dates.ts';
import { createLinkReader, listLinkKeys } from '../../site/pages/link-keys.ts';
import type { PageSummary } from '../../site/pages/page.ts';
import type { IndexedVariant } from '../../store/pages/writer.ts';
import { isOptionToken, locateJoined } from './hyphens.ts';
import { describeKinship } from './kin.ts';
import { LONGEST_TITLE, readSectionName, type OutlineEntry } from './section-links.ts';
import type { Vocabulary, Word } from './vocabulary.ts';
import { splitWords, toTokens } from './words.ts';

/** A page in one language, or a file, as it was read. */
export interface ReadVariant {
  summary: PageSummary;
  /** What it was read from. */
  file: string | undefined;
  sections: Section[];
  /** The links in its main content. */
  links: TextLink[];
  /** All that it refers to, pictures and menus included. */
  addresses: string[];
}

export const MARKS = {
  title: '^',
  author: '@',
  keywords: '$',
  /** In the title of a section, in a name or in the description. */
  named: '=',
  /** The first word of a section's name. */
  opening: '=^',
  frequent: '!',
  /** In the text of a link from this page. */
  link: '>',
} as const;
/** No phrase runs across this token. */
export const BREAK = ' |';
const ZONES = ['title', 'text', 'names', 'stressed', 'parts'] as const;
export type Zone = (typeof ZONES)[number];

const SHORTEST_HASHED = 200;
let pageNumber = 0;

/** How often a word must come on a page of so many words to be marked as frequent. */
export const countAsFrequent = (words: number): number => Math.max(3, words / 500);

/** The token that is indexed for every page that refers to the address with this link key. */
export function toTargetToken(linkKey: string): string {
  return `/${hash('sha1', linkKey).slice(0, 12)}`;
}

/** Which section and zone a line of tokens belongs to. */
export function locateLine(line: number, sections: number): { section: number; zone: Zone } {
  const rest = line - 2 * sections;
  if (rest < 0) return { section: line >> 1, zone: ZONES[line % 2] as Zone };
  return { section: Math.floor(rest / 3), zone: ZONES[2 + (rest % 3)] as Zone };
}

/** The tokens of each section's text. */
export function readSectionTokens(tokens: string, sections: number): string[] {
  return tokens.split('\n', 2 * sections).filter((_, line) => line % 2 === 1);
}

/** Tools write the signs in an anchor as their codes: `_002d` or `%20`. */
const decodeName = (name: string): string => name.replace(/(?:_00|%)[2-7][\da-f]/gi, ' ');

class TokenWriter {
  readonly #lookUp: (written: string) => Word;
  readonly #page = ++pageNumber;
  readonly #counted: Word[] = [];
  /** How many words it has written. */
  total = 0;
  #parts = '';

  constructor(lookUp: (written: string) => Word) {
    this.#lookUp = lookUp;
  }

  write(text: string): string {
    let line = '';
    for (const written of splitWords(text)) {
      const word = this.#lookUp(written);
      line += ` ${word.token}`;
      if (word.parts) this.#parts += word.parts + BREAK;
      if (word.page !== this.#page) {
        word.page = this.#page;
        word.count = 0;
        this.#counted.push(word);
      }
      word.count++;
      this.total++;
    }
    for (const { joined } of locateJoined(text))
      this.#parts += ` ${isOptionToken(joined) ? joined : this.#lookUp(joined).token}${BREAK}`;
    return line;
  }

  writeEach(texts: readonly string[]): string {
    return texts.map((text) => this.write(text) + BREAK).join('');
  }

  /** The other spellings of the words that were written since it was last called. */
  takeParts(): string {
    const parts = this.#parts;
    this.#parts = '';
    return parts;
  }

  listFrequent(): string[] {
    const least = countAsFrequent(this.total);
    return this.#counted.filter(({ count }) => count >= least).map(({ token }) => token);
  }
}

interface WrittenLinks {
  lines: string;
  /** Marked tokens, for the words of the links and for where they lead. */
  words: string;
  targets: string;
}

const markLine = (mark: string, line: string): string => line.replaceAll(' ', ` ${mark}`);
const markEach = (mark: string, tokens: Iterable<string>): string =>
  [...new Set(tokens)].map((token) => (token ? ` ${mark}${token}` : '')).join('');

/** A line for each link within the site: its tokens, its key and its anchor, with tabs between them. */
function writeLinks({ summary, links, addresses }: ReadVariant, writer: TokenWriter): WrittenLinks {
  const readLink = createLinkReader(summary);
  const own = listLinkKeys(summary);
  const lines = new Set<string>();
  let words = '';
  for (const { address, text } of links) {
    const link = readLink(address);
    if (!link || own.includes(link.key)) continue;
    const tokens = writer.write(text);
    if (tokens) lines.add([`${tokens} `, link.key, link.anchor].join('\t').replaceAll('\n', ''));
    words += tokens;
  }
  const targets = new Set(addresses.flatMap((address) => readLink(address)?.key ?? []));
  return {
    lines: [...lines].join('\n'),
    words: markEach(MARKS.link, words.split(' ')),
    targets: markEach('', [...targets].map(toTargetToken)),
  };
}

function toOutlineEntry({ title, anchor, text, isDefinition, linked = 0 }: Section): OutlineEntry {
  const shown = title && collapseSpace(title);
  const short =
    shown && shown.length > LONGEST_TITLE ? `${shown.slice(0, LONGEST_TITLE).toWellFormed()}…` : shown;
  return [short, anchor, isDefinition ? 1 : 0, Math.min(100, Math.round((100 * linked) / (text.length + 1)))];
}

/** The hash of a page's longest section, which its print copy has too. 0 if that is too short to tell pages apart. */
function hashLongest(sections: Section[]): number {
  const longest = sections.reduce((best, { text }) => (text.length > best.length ? text : best), '');
  return longest.length < SHORTEST_HASHED ? 0 : hashName(longest);
}

export function toIndexedVariant(variant: ReadVariant, vocabulary: Vocabulary): IndexedVariant {
  const { summary, file } = variant;
  const writer = new TokenWriter(vocabulary.inLanguage(summary.language));
  const sections = variant.sections.map((section) => ({ ...section, text: collapseSpace(section.text) }));
  const writeField = (texts: string[]): string => writer.writeEach(texts) + writer.takeParts();
  const fullTitle = writeField([summary.title]);
  const author = writeField([summary.author ?? '']);
  const keywords = writeField(summary.keywords);
  const description = writeField([summary.description ?? '']);
  const shortTitle = writer.write(summary.shortTitle);
  const running = [shortTitle, BREAK + description + fullTitle];
  const others = [writer.takeParts(), keywords + author, ''];
  let named = description;
  const openings: string[] = [];
  for (const { title, text, names = [], stressed = [] } of sections) {
    const titleLine = writer.write(title ?? '');
    const namesLine = BREAK + writer.writeEach(names.map(decodeName)) + writer.takeParts();
    running.push(titleLine, writer.write(text));
    const parts = writer.takeParts();
    others.push(namesLine, writer.writeEach(stressed) + writer.takeParts(), parts);
    named += titleLine + namesLine;
    if (title) openings.push(toTokens(readSectionName(title))[0] ?? '');
  }
  others[0] = BREAK + others[0];
  const frequent = markEach(MARKS.frequent, writer.listFrequent());
  const words = writer.total;
  const links = writeLinks(variant, writer);
  const date = findSortDate(summary);
  const marked = [
    markLine(MARKS.title, fullTitle),
    markLine(MARKS.author, author),
    markLine(MARKS.keywords, keywords),
    links.targets,
    markEach(MARKS.named, named.split(' ')),
    markEach(MARKS.opening, openings),
    frequent,
    links.words,
  ];
  return {
    summary,
    file,
    text: {
      outline: JSON.stringify([[null, null, 0, 0], ...sections.map(toOutlineEntry)]),
      links: links.lines,
      tokens: [...running, ...others, marked.join('')].join('\n'),
      text: ['', ...sections.map(({ text }) => text)].join('\n'),
    },
    linkKeys: listLinkKeys(summary),
    kinship: describeKinship(summary),
    measures: [words, hashLongest(sections), summary.isNoindex ? 1 : 0],
    date,
    sortDate: date && toStartTime(date).toISOString(),
  };
}
