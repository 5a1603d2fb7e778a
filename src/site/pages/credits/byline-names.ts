import { isCorporateWord } from '../../../formats/citing/corporate-names.ts';
import { isPersonsName } from '../../../formats/citing/names.ts';
import { isName } from '../authors.ts';
import { splitAtDate } from './date-in-text.ts';
import { AND, ENDS_IN_ON, PUBLISHED_LABEL, UPDATED_LABEL } from './labels.ts';

const LINKING_WORD = new RegExp(
  `^(?:${AND}|of|for|the|de|del|della|da|dos|du|van|von|der|den|la|le|bin|al)$`,
);
const BETWEEN_NAMES = / (?:and|&|et|und) /;
// An address, a section, an employer or the next sentence.
const AFTER_NAME = / ?[<(].*| (?:in|for|at|on|from) .*|[,;:]$|(?<=\p{L}{3})(?<!Prof|Mrs|Rev)\.(?: .*)?$/u;
// The links and buttons that stand around a name.
const NOT_A_NAME = /^(?:about|share|follow|subscribe|home|read|view|more|all|by)(?: |$)|\d{4}|[?!:%]/i;
const SUFFIX = /^[JS]r\.?$/;
const MOST_NAME_WORDS = 6;
const LONGEST_TEXT = 200;

function isCapitalised(word: string): boolean {
  return !/^\p{Ll}+$|^\P{L}/u.test(word) || LINKING_WORD.test(word);
}

/** One word may be a user's name, in whatever letters. */
function looksLikeName(text: string): boolean {
  const words = text.split(' ');
  if (words.length > MOST_NAME_WORDS || !/\p{L}{2}/u.test(text) || !isName(text)) return false;
  if ([NOT_A_NAME, PUBLISHED_LABEL, UPDATED_LABEL].some((pattern) => pattern.test(text))) return false;
  return words.length === 1 || words.every(isCapitalised);
}

export function namesPerson(text: string): boolean {
  return text.split(BETWEEN_NAMES).some(isPersonsName);
}

/** The word that says what a thing is comes last, or else before "of": "Town Library", "Friends of the Quay". */
export function namesOrganisation(text: string): boolean {
  const [head = ''] = text.split(/ (?:of|for) /);
  return isCorporateWord(head.split(' ').at(-1) ?? '');
}

/** The name of a body may end in what it deals with: "Department for Culture, Media and Sport". */
function readBodyWithRemit(text: string): string | undefined {
  const [, body = '', remit = ''] =
    /^(\S+(?: \S+)?) (?:of|for) ((?:[^,]+, )*[^,]+ and [^,]+|[^,]+)$/.exec(text) ?? [];
  const subjects = remit.split(', ');
  const isRemit = subjects.every(looksLikeName) && !subjects.some(namesPerson);
  return isRemit && isCorporateWord(body.split(' ').at(-1) ?? '') ? text : undefined;
}

/**
 * The names with which a byline's text starts. What follows a comma is kept only if it is more people.
 *
 * @example readNames('Jane Smith, Archivist, on 3 May 2010') // ['Jane Smith']
 */
export function readNames(text: string): string[] {
  if (text.length > LONGEST_TEXT) return [];
  const undated = (splitAtDate(text)?.before ?? text).replace(ENDS_IN_ON, '');
  const body = readBodyWithRemit(undated);
  if (body) return [body];
  const written = undated.replace(AFTER_NAME, '');
  const [first = '', ...rest] = written.split(/ ?[,;] ?(?:and |& )?/);
  if (!looksLikeName(first)) return [];
  const isInverted = !first.includes(' ') && rest.length === 1 && isPersonsName(`${rest[0]} ${first}`);
  if (isInverted) return [written];
  const name = SUFFIX.test(rest[0] ?? '') ? `${first}, ${rest[0]}` : first;
  return [name, ...rest.filter(namesPerson)];
}
