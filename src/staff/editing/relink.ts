import { parentOf } from '../../site/files/names.ts';
import { rebaseBetween } from './rebase.ts';
import { syntaxOf } from './syntaxes.ts';

/** A page's source for another folder, with its relative links leading where they did. */
export function relink(text: string, from: string, to: string): string {
  return parentOf(from) === parentOf(to) ? text : syntaxOf(to).relink(text, from, rebaseBetween(from, to));
}
