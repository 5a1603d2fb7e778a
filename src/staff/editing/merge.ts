import type { Markup } from '../../site/pages/markup.ts';
import { METADATA_FIELDS, type MetadataField } from './changes.ts';
import { ConflictChoices } from './choices.ts';
import { parse, readField, setContent, setField } from './html/splice.ts';
import { findAgreed, findStretches, mapSides, type Sides, type Stretch } from './stretches.ts';

// A half-merged text may start or end anywhere, even within a tag, so it cannot be parsed.
const OPENED_BLOCK = /<(p|li|d[dt]|h[1-6])\b[^>]*>$/i;

/** Two wordings of a paragraph become two paragraphs. */
function joinBoth({ mine, theirs }: Sides, before: string, after: Stretch | undefined): string {
  if (!mine || !theirs) return theirs + mine;
  const [opening, name] = OPENED_BLOCK.exec(before.slice(-500)) ?? [];
  const isWholeBlock = opening && typeof after === 'string' && after.startsWith(`</${name}`);
  return theirs + (isWholeBlock ? `</${name}>\n<${name}>` : '\n') + mine;
}

function mergeContent(sides: Sides, choices: ConflictChoices): string {
  const stretches = findStretches(findAgreed(sides) ?? sides);
  return stretches.reduce<string>((merged, stretch, index) => {
    if (typeof stretch === 'string') return merged + stretch;
    const { mine, base = '', theirs } = stretch;
    if (mine.trim() === theirs.trim()) return merged + theirs;
    const choice = choices.choose({ field: 'content', mine, theirs }, base);
    return merged + (choice === 'both' ? joinBoth(stretch, merged, stretches[index + 1]) : stretch[choice]);
  }, '');
}

function mergeField(field: MetadataField, sides: Sides, choices: ConflictChoices): string {
  const agreed = findAgreed(sides);
  if (agreed !== undefined) return agreed;
  const { mine, base = '', theirs } = sides;
  const choice = choices.choose({ field, mine, theirs }, base);
  if (choice !== 'both') return sides[choice];
  const separator = { keywords: ', ', author: '; ', title: ' ', description: ' ', date: ' – ' }[field];
  return [theirs, mine].filter(Boolean).join(separator);
}

/** Both sets of changes to a page's source: field by field, and in the content block by block. */
export function mergeTexts(texts: Sides, choices: ConflictChoices): string {
  const agreed = findAgreed(texts);
  if (agreed !== undefined) return agreed;
  const sides = mapSides(texts, (text): [string, Markup] => [text, parse(text)]);
  const fields = METADATA_FIELDS.map((name) => {
    const values = mapSides(sides, ([, markup]) => readField(markup, name));
    return { name, value: mergeField(name, values, choices) };
  });
  const contents = mapSides(sides, ([text, { bodyRange }]) => text.slice(...bodyRange));
  const frames = mapSides(
    sides,
    ([text, { bodyRange }]) => text.slice(0, bodyRange[0]) + text.slice(bodyRange[1]),
  );
  const framed = setContent(
    frames.theirs === frames.base ? texts.mine : texts.theirs,
    mergeContent(contents, choices),
  );
  const markup = parse(framed);
  return fields
    .filter(({ name, value }) => readField(markup, name) !== value)
    .reduce((text, { name, value }) => setField(text, name, value), framed);
}

/** Undefined if there is a conflict. */
export function mergeIfApart(texts: Sides): string | undefined {
  const choices = new ConflictChoices();
  const merged = mergeTexts(texts, choices);
  return choices.isSettled ? merged : undefined;
}
