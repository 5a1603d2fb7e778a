import { parentOf } from '../../site/files/names.ts';
import { rebaseBetween } from './rebase.ts';
import { syntaxOf } from './syntaxes.ts';

/** A page's source for another file, with its relative links leading where they did, and the same title and date. */
export function relink(text: string, from: string, to: string): string {
  if (from === to) return text;
  const syntax = syntaxOf(to);
  const linked = parentOf(from) === parentOf(to) ? text : syntax.relink(text, from, rebaseBetween(from, to));
  return syntax.rename(linked, from, to);
}
