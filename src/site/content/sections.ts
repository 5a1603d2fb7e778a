import { readNoteKind } from '../../formats/simplify/note-kinds.ts';
import { isElement, isHeading, namesIn, type HtmlElement } from '../../html/tree.ts';
import { isFurnitureInCode, isGutter } from '../../formats/simplify/code-furniture.ts';
import type { Replacements } from '../../formats/simplify/elements.ts';
import { readIconLabel } from '../../formats/simplify/icons.ts';
import { applyReplacement, findReplacements } from '../../formats/simplify/replacements.ts';
import { withoutMaskedDirectives } from '../pages/directives.ts';
import { findGaps } from './gaps.ts';
import { findAnchor, readAnchor } from './outline.ts';
import { isOutsideText, readVisibleText } from './text.ts';

/** A part of a page or a document that a search result can lead to. White space is not collapsed. */
export interface Section {
  /** A heading, or the term of a definition. */
  title: string | null;
  /** The fragment that leads to it, such as `page=3` in a PDF. */
  anchor: string | null;
  /** Without the title. */
  text: string;
  isDefinition?: boolean;
  /** What else its author calls it or its parts: anchors, the words that they mark, and defined terms. */
  names?: string[];
  /** Words in bold or italics, and those that start a row of a table. */
  stressed?: string[];
  /** How many characters of its title and text are in links. */
  linked?: number;
}

export interface TextLink {
  address: string;
  text: string;
}

const STRESSING = namesIn('b strong i em th caption summary');
const LONGEST_NAME = 80;
const DEEPEST_SECTION = 300;

const createSection = (title: string | null, anchor: string | null): Required<Section> => ({
  title,
  anchor,
  text: '',
  isDefinition: false,
  names: [],
  stressed: [],
  linked: 0,
});
const isLink = ({ name, attributes }: HtmlElement): boolean => name === 'a' && attributes.href !== undefined;

const PICTURES = namesIn('img area input');

/** The words that stand for a picture or an icon. */
function readLabel(element: HtmlElement): string | undefined {
  if (!PICTURES.has(element.name)) return readIconLabel(element);
  // An arrow that leads to the top of the page is no part of its text.
  return element.parent?.attributes.href?.startsWith('#') ? undefined : element.attributes.alt?.trim();
}

const isNote = (element: HtmlElement): boolean =>
  element.name !== 'section' && readNoteKind(element) !== undefined;

function isStressing(element: HtmlElement): boolean {
  if (element.name === 'td') return element.parent?.children.find(isElement) === element;
  return STRESSING.has(element.name);
}

class SectionReader {
  readonly sections = [createSection(null, null)];
  readonly links: TextLink[] = [];
  #current = this.sections[0] as Required<Section>;
  /** Empty anchors, which belong to whatever text comes next. */
  #anchors: string[] = [];
  /** The words of the pictures that have been met. */
  readonly #labels: string[] = [];
  #isInCode = false;
  #depth = 0;
  readonly #replacements: Replacements;

  constructor(root: HtmlElement) {
    this.#replacements = findReplacements(root);
  }

  readChildren(parent: HtmlElement): void {
    for (const node of parent.children) {
      if (!isElement(node)) this.#addText(node.text);
      else this.#readIfText(applyReplacement(node, this.#replacements));
    }
  }

  #readIfText(element: HtmlElement | undefined): void {
    if (!element || isOutsideText(element)) return;
    // Below this depth only the text is read, since that takes far less of the call stack.
    if (this.#depth >= DEEPEST_SECTION) return this.#addText(` ${readVisibleText(element)} `);
    const wasInCode = this.#isInCode;
    if (wasInCode && (isFurnitureInCode(element) || isGutter(element))) return;
    const label = wasInCode ? undefined : readLabel(element);
    if (label) {
      this.#addText(` ${label} `);
      this.#labels.push(label);
    }
    this.#isInCode ||= element.name === 'pre';
    this.#depth++;
    this.#read(element);
    this.#depth--;
    this.#isInCode = wasInCode;
  }

  #addText(text: string): void {
    this.#current.text += text;
    if (this.#anchors.length === 0 || !/\S/.test(text)) return;
    this.#current.names.push(...this.#anchors.splice(0));
    if (text.length <= LONGEST_NAME) this.#current.names.push(text);
  }

  #read(element: HtmlElement): void {
    const { name, children } = element;
    const anchor = readAnchor(element);
    if (anchor && children.length === 0) this.#anchors.push(anchor);
    if (isHeading(element) || name === 'dt') return this.#readTitle(element);

    const section = this.#current;
    const [before, after] = findGaps(element);
    section.text += before;
    const kind = name === 'dfn' ? section.names : isStressing(element) ? section.stressed : undefined;
    if (kind || isLink(element)) this.#readMarked(element, kind);
    else this.readChildren(element);
    // What follows a list of definitions is no part of the last one, and nor is what follows a note of that.
    const hasEnded =
      name === 'dl' ? this.#current.isDefinition : this.#current !== section && isNote(element);
    if (hasEnded) this.#current = section;
    this.#current.text += after;
  }

  /** Reads a link, or stressed or defined words, which are also added to `list`. */
  #readMarked(element: HtmlElement, list: string[] | undefined): void {
    const section = this.#current;
    const earlier = section.text;
    section.text = '';
    this.readChildren(element);
    // A heading inside it has started another section.
    const text = this.#current === section ? section.text.trim() : readVisibleText(element);
    section.text = earlier + section.text;
    if (text.length <= LONGEST_NAME) list?.push(text);
    if (!isLink(element)) return;
    section.linked += text.length;
    this.links.push({ address: element.attributes.href ?? '', text: text.slice(0, LONGEST_NAME) });
  }

  /** A title that is mostly a link, as in a table of contents, names another place and starts no section. */
  #readTitle(element: HtmlElement): void {
    const [outer, anchors, firstLink] = [this.#current, this.#anchors, this.links.length];
    const firstLabel = this.#labels.length;
    const inner = createSection(null, null);
    this.#current = inner;
    this.#anchors = [];
    this.readChildren(element);
    const title = inner.text.trim();
    const leadsAway = this.links.slice(firstLink).some(({ address }) => !address.startsWith('#'));
    const isReference = inner.linked > 0.8 * title.length && (leadsAway || element.name === 'dt');
    const shown = readVisibleText(element);
    if (shown.trim() === '' || isReference) {
      outer.text += ` ${title} `;
      outer.linked += inner.linked;
      this.#current = outer;
      this.#anchors.push(...anchors);
      return;
    }
    const isDefinition = element.name === 'dt';
    const anchor = findAnchor(element);
    this.#current = createSection(shown, anchor ?? (isDefinition ? outer.anchor : null));
    this.#current.text = this.#labels
      .slice(firstLabel)
      .map((label) => `${label} `)
      .join('');
    this.#current.isDefinition = isDefinition;
    this.#current.names = [...new Set([anchor ?? [], anchors, this.#anchors.splice(0), inner.names].flat())];
    this.#current.stressed = inner.stressed;
    this.sections.push(this.#current);
  }
}

/** Cuts content at its headings and at the terms that it defines. The first section is what precedes them. */
export function readSections(root: HtmlElement): { sections: Section[]; links: TextLink[] } {
  const reader = new SectionReader(root);
  reader.readChildren(root);
  for (const section of reader.sections) section.text = withoutMaskedDirectives(section.text);
  return { sections: reader.sections, links: reader.links };
}
