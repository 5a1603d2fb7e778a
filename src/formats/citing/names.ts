import type { Name } from '../shapes.ts';

const wordsIn = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

// Words that are also common surnames, such as Church and Park, are left out.
const CORPORATE_WORDS = wordsIn(`
  & and for of on the et y und für pour para
  academy administration agency archive archives association authority authors board bureau center centre club
  co collaboration collection collections college commission committee community company congress consortium
  contributors corp corporation council county department dept developers division editors faculty federation
  foundation friends fund gallery gmbh government group hospital inc institute institution laboratory libraries
  library llc ltd ministry museum national nations network news observatory office organisation organization
  parliament plc press program programme project publishing school service services society staff states
  studio studios survey team trust union university
  académie bibliothèque comité conseil département école équipe fondation institut mairie ministère musée
  société université ville
  academia archivo asociación ayuntamiento biblioteca centro consejo departamento equipo escuela fundación
  gobierno instituto ministerio museo servicio sociedad universidad universidade università
`);
// German, Dutch and the Nordic languages join these to other words.
const CORPORATE_ENDING =
  /(?:archiv|archief|biblioth?e+k|museum|gesellschaft|stiftung|universit(?:ät|eit|et)|verein|verlag)$/;
const PARTICLES = wordsIn(
  'al bin da das de del della den der des di do dos du el ibn la le ten ter van von zu',
);
const SUFFIX = /^(?:[JS]r\.?|II|III|IV)$/;
const INITIALS = /^(?:\p{Lu}{1,2}|(?:\p{Lu}\.-?){1,3})$/u;
// A catalogue follows a name with years, a fuller form or a role: "Lewis, C. S. (Clive Staples), 1898-1963, author."
const CATALOGUE_ADDITIONS =
  /,\s*(?:(?:[bd]|ca?|fl)\.\s*|active |approximately )?-?\d{3,4}.*$|\s*\([^()]*\)|\s*<[^<>]*>|,\s*(?:author|editor|photographer|Ph\.?D|M\.D)\.?$/g;
const MOST_WORDS = 4;

function isCorporateWord(word: string): boolean {
  const bare = word.toLowerCase().replace(/[.,]+$/, '');
  const isInitial = /^\p{Lu}\.?,?$/u.test(word);
  return !isInitial && (CORPORATE_WORDS.has(bare) || CORPORATE_ENDING.test(bare) || /\d/.test(bare));
}

/** The "y" of "Ortega y Gasset, José" joins surnames, where that of "Artes y Oficios" does not. */
function isCorporate(text: string): boolean {
  const words = text.split(' ').filter((word) => word !== 'y' || !text.includes(','));
  return words.some(isCorporateWord);
}

function readInDirectOrder(text: string, suffix: string | undefined): Name | undefined {
  const words = text.split(' ');
  if (words.length > 2 && SUFFIX.test(words.at(-1) ?? '')) suffix = words.pop();
  const names = words.filter((word) => !PARTICLES.has(word));
  const isCapitalised = names.every((word) => /^(?:d['’]|al-)?\p{Lu}/u.test(word));
  if (names.length < 2 || names.length > MOST_WORDS || !isCapitalised) return undefined;

  const last = words.at(-1) ?? '';
  // Medical journals write "Smith JA".
  if (words.length === 2 && INITIALS.test(last)) return { family: words[0] ?? '', given: last, suffix };
  const particle = words.findIndex((word, index) => index > 0 && PARTICLES.has(word));
  const familyStart = particle === -1 ? words.length - 1 : particle;
  return { family: words.slice(familyStart).join(' '), given: words.slice(0, familyStart).join(' '), suffix };
}

/**
 * Takes a person's name apart. Any other name, and one that is in doubt, is kept whole.
 *
 * @example readName('Nelson, Horatio, 1758-1805') // { family: 'Nelson', given: 'Horatio' }
 */
export function readName(written: string): Name {
  const whole = { literal: written };
  const text = written.replace(CATALOGUE_ADDITIONS, '').trim();
  if (isCorporate(text)) return whole;
  const parts = text.split(/\s*,\s*/).filter(Boolean);
  const suffix = parts.find((part, index) => index > 0 && SUFFIX.test(part));
  const [family = '', given, ...rest] = parts.filter((part) => part !== suffix);
  if (rest.length > 0) return whole;
  return given ? { family, given, suffix } : (readInDirectOrder(family, suffix) ?? whole);
}

export function toName(author: string | Name): Name {
  return typeof author === 'string' ? readName(author) : author;
}

/** "Smith, Jane", as a bibliography sorts it. */
export function invertName(name: Name): string {
  if ('literal' in name) return name.literal;
  return [name.family, name.given, name.suffix].filter(Boolean).join(', ');
}
