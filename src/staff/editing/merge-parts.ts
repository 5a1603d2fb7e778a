import type { MetadataField } from './changes.ts';
import type { ConflictChoices } from './choices.ts';
import { findAgreed, findStretches, type Sides, type Stretch } from './stretches.ts';

/** Writes both sides of a conflict, given the text before it and the stretch after it. */
export type JoinBoth = (sides: Sides, before: string, after: Stretch | undefined) => string;

export function mergeLines(
  field: 'content' | 'frontMatter',
  sides: Sides,
  choices: ConflictChoices,
  joinBoth: JoinBoth,
): string {
  const stretches = findStretches(findAgreed(sides) ?? sides);
  return stretches.reduce<string>((merged, stretch, index) => {
    if (typeof stretch === 'string') return merged + stretch;
    const { mine, base = '', theirs } = stretch;
    if (mine.trim() === theirs.trim()) return merged + theirs;
    const choice = choices.choose({ field, mine, theirs }, base);
    return merged + (choice === 'both' ? joinBoth(stretch, merged, stretches[index + 1]) : stretch[choice]);
  }, '');
}

export function mergeField(field: MetadataField, sides: Sides, choices: ConflictChoices): string {
  const agreed = findAgreed(sides);
  if (agreed !== undefined) return agreed;
  const { mine, base = '', theirs } = sides;
  const choice = choices.choose({ field, mine, theirs }, base);
  if (choice !== 'both') return sides[choice];
  const separator = { keywords: ', ', author: '; ', title: ' ', description: ' ', date: ' – ' }[field];
  return [theirs, mine].filter(Boolean).join(separator);
}
