import { isPersonsName, mayBePersonsName, type AuthorKind } from '../../formats/citing/names.ts';
import { isUnfilled } from './placeholders.ts';

/** A name, or several in one text, as a page gives it. */
export interface NamedAuthor {
  name: string;
  kind?: AuthorKind | undefined;
}

export interface AuthorFields {
  author: string | null;
  authors: string[];
  /** By name, for those of which the page says whether they are people or organisations. */
  authorKinds?: [name: string, kind: AuthorKind][];
}

const ADDRESS = /^(?:(?:https?:)?\/\/|www\.|mailto:|\/|@)\S*$|^[^\s@]+@[^\s@]+\.\w+$/i;
const CONJUNCTION = /,? (?:and|&|et|und) /;
const ABSTRACT_NOUN = /\p{L}{3}(?:tion|ment|ics|ogy|ory|ity|ture)s?\b/u;

/** A profile's address, a handle, an email address or a template's variable is not a name. */
export function isName(text: string): boolean {
  return text !== '' && !ADDRESS.test(text.trim()) && !isUnfilled(text);
}

/** "Jane Smith and John Doe" is two, but "Smith, Jane" and "Adult Education and Family History" are one each. */
function splitPeople(text: string): string[] {
  const parts = text.split(CONJUNCTION).flatMap((part) => part.split(', '));
  const isList =
    CONJUNCTION.test(text) || parts.length > 2 || (parts.length === 2 && parts.every(isPersonsName));
  if (!isList || !parts.every(mayBePersonsName)) return [text];
  return parts.some(isPersonsName) || !ABSTRACT_NOUN.test(text) ? parts : [text];
}

/** The names in a text that may hold several. */
export function splitAuthors(text: string | null): string[] {
  const names = (text ?? '').split(/[;；]/).flatMap((part) => splitPeople(part.trim()));
  return [...new Set(names)].filter(isName);
}

export function joinAuthors(given: readonly NamedAuthor[]): AuthorFields {
  const named = given.filter(({ name }) => isName(name));
  const author = [...new Set(named.map(({ name }) => name))].join('; ') || null;
  const split = ({ name, kind }: NamedAuthor): string[] =>
    kind === 'organisation' ? [name] : splitAuthors(name);
  const authors = [...new Set(named.flatMap(split))];
  const authorKinds = named.flatMap((one): [string, AuthorKind][] => {
    const { kind } = one;
    return kind ? split(one).map((name) => [name, kind]) : [];
  });
  return authorKinds.length > 0 ? { author, authors, authorKinds } : { author, authors };
}
