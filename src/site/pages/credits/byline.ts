import { isGivenName } from '../../../formats/citing/given-names.ts';
import { readLine } from '../../../html/space.ts';
import { childElements, findAbove, holds, isHeading, type HtmlElement } from '../../../html/tree.ts';
import { namesOrganisation, namesPerson, readNames } from './byline-names.ts';
import { splitAtDate } from './date-in-text.ts';
import { AND, AUTHOR_LABEL, BY_LABEL, ENDS_IN_BY, PUBLISHED_LABEL, UPDATED_LABEL } from './labels.ts';
import { AUTHOR_ADDRESS, findRepetition, listOwnBoxes, readLabels } from './other-works.ts';
import { isInline, PhraseReader, type Reach, type ShortPhrase } from './phrases.ts';
import { followsHeading, tellsOfEvent } from './subjects.ts';
import type { CreditPlaces } from './surroundings.ts';

const AUTHOR_WORD = /author(?!i[tsz])|byline/i;
const NAME_WORD = /(?:author|user).{0,2}name/i;
const NOT_THE_NAME = /avatar|initials|role|job|position|bio\b|description/i;
const TOPIC_OR_PLACE =
  /(?:^|[\s/_-])(?:tags?|category|categories|topics?|location|venue|place)(?:$|[\s/_-])/i;
const DETAILS_WORD = /meta|credit|post-?info|submitted/i;
const TIME_OF_DAY = /^(?:\S{1,3} )?\d\d?[:h.]\d\d(?: ?[ap]m)?,? /i;
const NEAREST_BOXES = 2;
const MOST_MARKED_BOXES = 5;
const LONGEST_CARD = 600;
const FIRST_LINE: Reach = { phrases: 1, paragraphs: 1 };
const JOINER = new RegExp(`^(?:,|,? ?(?:${AND}))$`);

/** Why a text is taken for the author's name: "Written by", a bare "By", its markup, or a date beside it. */
interface SignedText {
  sign: 'label' | 'by' | 'markup' | 'date';
  text: string;
  /** The word for "by", as it was written. */
  by?: string;
  /** The element that holds the label, where that is a phrase of its own. */
  labelElement?: HtmlElement;
}

interface Byline extends Omit<SignedText, 'text'> {
  isDated: boolean;
  names: string[];
  phrase: ShortPhrase;
  following: ShortPhrase[];
}

const RANKS = { label: 0, by: 0, name: 1, markup: 2, date: 3 };

function saysAuthor(box: HtmlElement): boolean {
  const { rel = '', href = '' } = box.attributes;
  return AUTHOR_WORD.test(`${readLabels(box)} ${rel}`) || AUTHOR_ADDRESS.test(href);
}

/** Whether the markup says that an element holds an author's name. */
function isMarked(element: HtmlElement, headline: HtmlElement | undefined): boolean {
  const marked = listOwnBoxes(element, headline).slice(0, MOST_MARKED_BOXES).find(saysAuthor);
  if (!marked || NOT_THE_NAME.test(readLabels(element))) return false;
  return readLine(marked).length <= LONGEST_CARD;
}

/** The text after a label, which may itself follow a date: "Posted on 3 May 2010 by Jane Smith". */
function readAfterLabel(written: string): SignedText | undefined {
  const { before = '', after = '' } = splitAtDate(written) ?? {};
  const afterTime = after.replace(TIME_OF_DAY, '');
  const text = BY_LABEL.test(afterTime) ? afterTime : written;
  if (AUTHOR_LABEL.test(text)) return { sign: 'label', text: text.replace(AUTHOR_LABEL, '') };
  if (!BY_LABEL.test(text) || UPDATED_LABEL.test(before)) return undefined;
  const sign = PUBLISHED_LABEL.test(before) ? 'label' : 'by';
  return { sign, text: text.replace(BY_LABEL, ''), by: text.split(/[ :：]/, 1)[0] };
}

function isBesideDate(index: number, phrases: ShortPhrase[]): boolean {
  const line = phrases[index]?.line;
  return phrases.some(
    (other, place) => other.dated && (other.line === line || Math.abs(place - index) === 1),
  );
}

/** The classes and the links around an element. */
function readMarks(element: HtmlElement, headline: HtmlElement | undefined): string {
  const read = (box: HtmlElement): string =>
    `${readLabels(box)} ${box.attributes.rel ?? ''} ${box.attributes.href ?? ''}`;
  return listOwnBoxes(element, headline).slice(0, NEAREST_BOXES).map(read).join(' ').trim();
}

/**
 * Whether a phrase beside a date may be an author. Tags and places look like names too, but they are marked as such,
 * share the date's phrase, or follow it with no markup of their own.
 */
function mayBeAuthor(
  phrase: ShortPhrase,
  phrases: ShortPhrase[],
  headline: HtmlElement | undefined,
): boolean {
  const marks = readMarks(phrase.element, headline);
  if (phrase.dated || TOPIC_OR_PLACE.test(marks) || tellsOfEvent(phrase.element, headline)) return false;
  return marks !== '' || phrases.find((other) => other.dated || other === phrase) === phrase;
}

/** A link that words lead up to, as in "See also", only mentions someone. */
function isMention({ element, line }: ShortPhrase, previous: ShortPhrase | undefined): boolean {
  if (element.name !== 'a' || previous?.line !== line || previous.element !== element.parent) return false;
  return /^\D+ \p{Ll}+:?$/u.test(previous.text) && !AUTHOR_WORD.test(readLabels(previous.element));
}

function findSign(
  phrase: ShortPhrase,
  index: number,
  phrases: ShortPhrase[],
  headline: HtmlElement | undefined,
): SignedText | undefined {
  const { text, element, line } = phrase;
  const previous = phrases[index - 1];
  const own = readAfterLabel(text);
  if (own) return own;
  const label = previous && readAfterLabel(previous.text);
  if (label?.text === '') {
    // A label that was left empty is followed by the next section.
    const isSection = isHeading(element) && previous?.line !== line && !namesPerson(text);
    return isSection ? undefined : { ...label, text, labelElement: previous?.element };
  }
  if (ENDS_IN_BY.test(previous?.text ?? '') || isMention(phrase, previous)) return undefined;
  if (isMarked(element, headline)) return { sign: 'markup', text };
  return isBesideDate(index, phrases) && mayBeAuthor(phrase, phrases, headline)
    ? { sign: 'date', text }
    : undefined;
}

const isLink = ({ name, parent }: HtmlElement): boolean => name === 'a' || parent?.name === 'a';

/** "By Appointment Only" and "By Title" are no bylines, so words that are not known as a person's need more. */
function isSureAfterBy(
  { by = '', names: [name = ''], phrase, isDated }: Byline,
  headline: HtmlElement | undefined,
): boolean {
  const { element, text } = phrase;
  const standsApart = readAfterLabel(text) === undefined;
  if (isMarked(element, headline) || (isLink(element) && (standsApart || isDated))) return true;
  if (!name.includes(' ') || isHeading(element)) return false;
  if (standsApart || isDated || DETAILS_WORD.test(readMarks(element, headline))) return true;
  // A phrase whose words all have capitals would have one on "By" too.
  return by === by.toLowerCase() || isGivenName(name.split(' ', 1)[0] ?? '') || namesOrganisation(name);
}

/** The weaker the sign, the more the words themselves must look like a name. */
function isSure(byline: Byline, headline: HtmlElement | undefined, language: string | undefined): boolean {
  const { sign, by = '', names, phrase } = byline;
  const [name = ''] = names;
  const { element } = phrase;
  if (element.name === 'th' || element.name === 'dt') return false;
  if (sign === 'label' || namesPerson(name)) return true;
  if (sign === 'date') return false;
  if (sign === 'markup') return isLink(element) || name.includes(' ') || NAME_WORD.test(readLabels(element));
  // In English, "Von" and "Di" start surnames.
  const isForeign = /^en\b/.test(language ?? '') && by.toLowerCase() !== 'by';
  return !isForeign && isSureAfterBy(byline, headline);
}

function listBylines(phrases: ShortPhrase[], headline: HtmlElement | undefined): Byline[] {
  return phrases.flatMap((phrase, index) => {
    const found = findSign(phrase, index, phrases, headline);
    const names = found ? readNames(found.text) : [];
    if (!found || names.length === 0) return [];
    const { sign, by, labelElement } = found;
    const following = phrases.slice(index + 1);
    return { sign, by, labelElement, names, phrase, following, isDated: isBesideDate(index, phrases) };
  });
}

/** Where several headings each have a byline, they are the titles of other works. */
function isInReadingList({ element }: ShortPhrase, headline: HtmlElement | undefined): boolean {
  const block = findAbove(element, (box) => !isInline(box));
  if (!block || !followsHeading(block, headline)) return false;
  const own = readLine(block);
  const isOtherByline = (other: HtmlElement): boolean =>
    followsHeading(other, headline) &&
    readLine(other) !== own &&
    readAfterLabel(readLine(other)) !== undefined;
  return findRepetition(block, headline, isOtherByline) !== undefined;
}

/** In an author's card, the element that is called the name comes before a job's title. */
function rank({ sign, phrase }: Byline): number {
  return RANKS[sign === 'markup' && NAME_WORD.test(readLabels(phrase.element)) ? 'name' : sign];
}

/** The names that follow, as in "By <a>Jane</a> and <a>John</a>". After a comma, a job's title may follow as well. */
function readJoined([joiner, next, ...rest]: ShortPhrase[]): string[] {
  if (!joiner || !next || !JOINER.test(joiner.text)) return [];
  const names = readNames(next.text);
  const isAuthor = joiner.text !== ',' || next.element.name === 'a' || names.some(namesPerson);
  return isAuthor ? [...names, ...readJoined(rest)] : [];
}

/** The list that a label such as "Authors" introduces. One that holds the label gives other details too. */
function findAuthorList({ sign, labelElement, phrase }: Byline): HtmlElement | undefined {
  if (sign !== 'label' || !labelElement) return undefined;
  const list = findAbove(phrase.element, ({ name }) => name === 'li')?.parent;
  return list && !holds(list, labelElement) ? list : undefined;
}

/** The names with which the entries start. If one has none, the others may not be all the authors. */
function readAuthorList(list: HtmlElement): string[] {
  const entries = childElements(list).filter((entry) => readLine(entry) !== '');
  const namesByEntry = entries.map((entry) => {
    const [first, ...rest] = new PhraseReader(FIRST_LINE, 'forwards').readWithin(entry);
    return [...readNames(first?.text ?? ''), ...readJoined(rest)];
  });
  return namesByEntry.every((names) => names.length > 0) ? namesByEntry.flat() : [];
}

/**
 * Where a byline is repeated, cards that each start with a name are co-authors. Any other repeats are a list of other
 * works, and then the page has no byline.
 */
function readAllAuthors(
  { sign, names, phrase, following }: Byline,
  headline: HtmlElement | undefined,
): string[] {
  const { element } = phrase;
  const own = readLine(element);
  const isAlike = (other: HtmlElement): boolean => {
    const text = readLine(other);
    if (text === own) return false;
    if (sign === 'date') return readNames(text).some(namesPerson);
    if (readAfterLabel(phrase.text)) return readAfterLabel(text) !== undefined;
    return isMarked(other, headline) && readNames(text).length > 0;
  };
  const authors = [...names, ...readJoined(following)];
  const repetition = findRepetition(element, headline, isAlike);
  if (!repetition || repetition.entry === element) return authors;
  const { entry, counterparts } = repetition;
  const isCard = isMarked(entry, headline) && readLine(entry).startsWith(phrase.text);
  return isCard ? [...authors, ...counterparts.flatMap((other) => readNames(readLine(other)))] : [];
}

/** The names beside the headline, or those that close the content as "Written by …". */
export function findByline(
  { headline, below, above, readClosing }: CreditPlaces,
  language: string | undefined,
): string[] {
  const list = (phrases: ShortPhrase[]): Byline[] =>
    listBylines(phrases, headline).filter((byline) => isSure(byline, headline, language));
  const near = [...list(below), ...list(above)];
  const isExplicit = ({ sign, phrase }: Byline): boolean =>
    sign === 'label' || phrase.element.attributes.rel === 'author';
  const [nearest] = near.sort((a, b) => rank(a) - rank(b));
  const best = nearest ?? list(readClosing()).find(isExplicit);
  if (!best || isInReadingList(best.phrase, headline)) return [];
  const authorList = findAuthorList(best);
  return authorList ? readAuthorList(authorList) : readAllAuthors(best, headline);
}
