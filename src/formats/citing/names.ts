import type { Name } from '../shapes.ts';
import { isCorporate, wordsIn } from './corporate-names.ts';
import { isGivenName } from './given-names.ts';

/** What a page says that one of its authors is. */
export type AuthorKind = 'person' | 'organisation';

type PersonalName = Exclude<Name, { literal: string }>;

const PARTICLES = wordsIn(
  'al bin da das de del della den der des di do dos du el ibn la le ten ter van von zu',
);
// The others are as common in "Banco de España" and "Médecins du Monde".
const PERSONAL_PARTICLE = /^(?:bin|ibn|ten|ter|van|von) /;
const PLACES = wordsIn('abbey chapel church cottage gardens house manor');
const SUFFIX = /^(?:[JS]r\.?|II|III|IV)$/;
const REGNAL_NUMBER = /^(?=..)X{0,3}(?:IX|IV|V?I{0,3})$/;
const TITLE = /^(?:(?:Dr|Prof|Mrs?|Ms|Mx|Revd?|Mme|Capt)\.?|Professor|Miss|Sir|Dame) (?=\S+ \S)/;
const INITIALS = /^(?:\p{Lu}{1,2}|(?:\p{Lu}\.-?){1,3})$/u;
const LEADING_INITIAL = /^\p{Lu} |(?:^| )\p{Lu}\./u;
// Countries and forms of company: "U.S. Navy", "Oxfam GB", "Siemens AG".
const NOT_INITIALS = /^(?:US|USA|UK|GB|EU|UN|NZ|AG|SA|AB|AS|BV|NV|KG|SE|FC|TV|AI|IT|HQ)$/;
// A catalogue follows a name with years, a fuller form or a role: "Lewis, C. S. (Clive Staples), 1898-1963, author."
const YEARS = /,\s*(?:(?:[bd]|ca?|fl)\.\s*|active |approximately )?-?\d{3,4}.*$/;
const BRACKETS = /\s*\([^()]*\)|\s*<[^<>]*>/;
const ROLE = /,\s*(?:author|editor|photographer)\.?$/;
const HONOURS = /,? (?:Ph\.?D|M\.D|MSc|MLIS|[OMC]BE|FRS|Esq)\.?$/;
const CATALOGUE_ADDITIONS = new RegExp(
  [YEARS, BRACKETS, ROLE, HONOURS].map(({ source }) => source).join('|'),
  'g',
);
const MOST_WORDS = 4;
const LONGEST_NAME = 200;

function splitDirectOrder(text: string, suffix: string | undefined): PersonalName | undefined {
  const words = text.replace(TITLE, '').split(' ');
  if (words.length > 2 && SUFFIX.test(words.at(-1) ?? '')) suffix = words.pop();
  const names = words.filter((word) => !PARTICLES.has(word));
  const isCapitalised = names.every((word) => /^(?:d['’]|al-)?\p{Lu}/u.test(word));
  if (names.length < 2 || names.length > MOST_WORDS || !isCapitalised) return undefined;

  const last = words.at(-1) ?? '';
  // "Henry VIII" has no surname.
  if (REGNAL_NUMBER.test(last)) return undefined;
  // Medical journals write "Smith JA".
  if (words.length === 2 && INITIALS.test(last)) return { family: words[0] ?? '', given: last, suffix };
  const particle = words.findIndex((word, index) => index > 0 && PARTICLES.has(word));
  const familyStart = particle === -1 ? words.length - 1 : particle;
  return { family: words.slice(familyStart).join(' '), given: words.slice(0, familyStart).join(' '), suffix };
}

/** How a name would be taken apart if it were a person's. Undefined when it cannot be one. */
function splitName(written: string): PersonalName | undefined {
  if (written.length > LONGEST_NAME) return undefined;
  const text = written.replace(CATALOGUE_ADDITIONS, '').trim();
  if (isCorporate(text)) return undefined;
  const parts = text.split(/\s*,\s*/).filter(Boolean);
  const suffix = parts.find((part, index) => index > 0 && SUFFIX.test(part));
  const [family = '', given, ...rest] = parts.filter((part) => part !== suffix);
  if (rest.length > 0) return undefined;
  return given ? { family, given, suffix } : splitDirectOrder(family, suffix);
}

function hasInitials(given: string): boolean {
  return (
    (INITIALS.test(given) || LEADING_INITIAL.test(given)) && !NOT_INITIALS.test(given.replace(/[. ]/g, ''))
  );
}

/** Two words with capitals may as well be "Royal Navy", so something more must show that they are a person. */
function hasSignOfPerson(written: string, { family, given = '', suffix }: PersonalName): boolean {
  const isInverted = written.startsWith(`${family},`);
  // "Royal Navy, Portsmouth" has a comma too, but more than a surname before it, and no years of life after it.
  if (isInverted && (!/\p{Lu}\S* \p{Lu}/u.test(family) || /, \D*\d{3}/.test(written)))
    return !NOT_INITIALS.test(given);
  // Popes, ships and wars have numbers too, and the "A" of "A Friend" is no initial.
  if (suffix?.includes('r') || TITLE.test(written) || PERSONAL_PARTICLE.test(family)) return true;
  if (hasInitials(given)) return !/^A \p{Lu}\p{Ll}/u.test(written);
  // "Grace Church" and "Mark Twain House" may as well be places.
  if (PLACES.has(family.toLowerCase())) return false;
  // The longer a name, the likelier that it is that of something named after a person.
  const [first = '', second = '', third] = given.split(' ');
  return isGivenName(first) && (third === undefined || isGivenName(second));
}

/**
 * Takes a name apart when it is surely a person's. Any other name is kept whole.
 *
 * @example readName('Nelson, Horatio, 1758-1805') // { family: 'Nelson', given: 'Horatio' }
 */
export function readName(written: string, kind?: AuthorKind): Name {
  const name = kind === 'organisation' ? undefined : splitName(written);
  return name && (kind === 'person' || hasSignOfPerson(written, name)) ? name : { literal: written };
}

export function isPersonsName(written: string): boolean {
  return 'family' in readName(written);
}

/** Whether nothing in a name speaks against its being a person's. */
export function mayBePersonsName(written: string): boolean {
  return splitName(written) !== undefined;
}

export function toName(author: string | Name): Name {
  return typeof author === 'string' ? readName(author) : author;
}

/** "Smith, Jane", as a bibliography sorts it. */
export function invertName(name: Name): string {
  if ('literal' in name) return name.literal;
  return [name.family, name.given, name.suffix].filter(Boolean).join(', ');
}
