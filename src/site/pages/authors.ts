import { readName } from '../../formats/citing/names.ts';

const ADDRESS = /^(?:(?:https?:)?\/\/|www\.|mailto:|\/|@)\S*$|^[^\s@]+@[^\s@]+\.\w+$/i;
const CONJUNCTION = /,? (?:and|&|et|und) /;

/** A profile's address, a handle or an email address is not a name. */
export function isAddress(text: string): boolean {
  return ADDRESS.test(text.trim());
}

/** "Jane Smith and John Doe" is two, but "Smith, Jane" and "Parks and Recreation" are one each. */
function splitPeople(text: string): string[] {
  const parts = text.split(CONJUNCTION).flatMap((part) => part.split(', '));
  const isList = CONJUNCTION.test(text) || parts.length > 2;
  return isList && parts.every((part) => 'family' in readName(part)) ? parts : [text];
}

/** The names in a text that may hold several. */
export function splitAuthors(text: string | null): string[] {
  const names = (text ?? '').split(/[;；]/).flatMap((part) => splitPeople(part.trim()));
  return [...new Set(names)].filter((name) => name !== '' && !isAddress(name));
}
