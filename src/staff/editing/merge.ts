import { ConflictChoices } from './choices.ts';
import { findAgreed, type Sides } from './stretches.ts';
import { syntaxOf } from './syntaxes.ts';

/** Both sets of changes to the source in a page's file. */
export function mergeTexts(file: string, texts: Sides, choices: ConflictChoices): string {
  return findAgreed(texts) ?? syntaxOf(file).merge(texts, choices);
}

/** Undefined if there is a conflict. */
export function mergeIfApart(file: string, texts: Sides): string | undefined {
  const choices = new ConflictChoices();
  const merged = mergeTexts(file, texts, choices);
  return choices.isSettled ? merged : undefined;
}
