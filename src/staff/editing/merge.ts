import { diff3Merge, diffComm } from 'node-diff3';
import type { Markup } from '../../site/pages/markup.ts';
import { METADATA_FIELDS, type MetadataField } from './changes.ts';
import { Choices } from './choices.ts';
import { parse, readField, setContent, setField } from './splice.ts';

/** Two texts, and the one that both were made from. Where that is not known, every difference is a conflict. */
export interface Sides<Text = string> {
  mine: Text;
  base: Text | undefined;
  theirs: Text;
}

/** Text that is agreed on, or else its sides. */
type Stretch = string | Sides;

// Two people's words within one paragraph are never mixed: the result might be what neither meant.
const BLOCK_TAG =
  /(\n|<\/?(?:p|div|li|[duo]l|d[dt]|h[1-6]|t[dhr]|table|pre|blockquote|figure|section)\b[^>]*>)/i;
const SPLITTERS = [
  (text: string) => text.split(/(?<=\n)/),
  (text: string) => text.split(BLOCK_TAG).filter(Boolean),
];
const OPENED_BLOCK = /<(p|li|d[dt]|h[1-6])\b[^>]*>$/i;

function mapSides<From, To>({ mine, base, theirs }: Sides<From>, read: (side: From) => To): Sides<To> {
  return { mine: read(mine), base: base === undefined ? undefined : read(base), theirs: read(theirs) };
}

/** Undefined when both have made changes, and not the same ones. */
function findAgreed({ mine, base, theirs }: Sides): string | undefined {
  if (theirs === base || theirs === mine) return mine;
  return mine === base ? theirs : undefined;
}

function compare({ mine, base, theirs }: Sides<string[]>): Stretch[] {
  const join = (sides: Sides<string[]>): Sides => mapSides(sides, (pieces) => pieces.join(''));
  if (base === undefined) {
    return diffComm(mine, theirs).map((found) =>
      found.common ? found.common.join('') : join({ mine: found.buffer1, base, theirs: found.buffer2 }),
    );
  }
  return diff3Merge(mine, base, theirs).map(({ ok = [], conflict }) =>
    conflict ? join({ mine: conflict.a, base: conflict.o, theirs: conflict.b }) : ok.join(''),
  );
}

/** Compares lines, and then the blocks within the lines that conflict. */
function findStretches(stretch: Stretch, level: number = 0): Stretch[] {
  const split = SPLITTERS[level];
  if (typeof stretch === 'string' || !split) return [stretch];
  return compare(mapSides(stretch, split)).flatMap((inner) => findStretches(inner, level + 1));
}

/** Two wordings of a paragraph become two paragraphs. */
function joinBoth({ mine, theirs }: Sides, before: string, after: Stretch | undefined): string {
  if (!mine || !theirs) return theirs + mine;
  const [opening, name] = OPENED_BLOCK.exec(before.slice(-500)) ?? [];
  const isWholeBlock = opening && typeof after === 'string' && after.startsWith(`</${name}`);
  return theirs + (isWholeBlock ? `</${name}>\n<${name}>` : '\n') + mine;
}

function mergeContent(sides: Sides, choices: Choices): string {
  const stretches = findStretches(findAgreed(sides) ?? sides);
  return stretches.reduce<string>((merged, stretch, index) => {
    if (typeof stretch === 'string') return merged + stretch;
    const { mine, base = '', theirs } = stretch;
    if (mine.trim() === theirs.trim()) return merged + theirs;
    const choice = choices.choose({ field: 'content', mine, theirs }, base);
    return merged + (choice === 'both' ? joinBoth(stretch, merged, stretches[index + 1]) : stretch[choice]);
  }, '');
}

function mergeField(field: MetadataField, sides: Sides, choices: Choices): string {
  const agreed = findAgreed(sides);
  if (agreed !== undefined) return agreed;
  const { mine, base = '', theirs } = sides;
  const choice = choices.choose({ field, mine, theirs }, base);
  if (choice !== 'both') return sides[choice];
  const separator = { keywords: ', ', author: '; ', title: ' ', description: ' ', date: ' – ' }[field];
  return [theirs, mine].filter(Boolean).join(separator);
}

/** Both sets of changes to a page's source: field by field, and in the content block by block. */
export function mergeTexts(texts: Sides, choices: Choices): string {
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
  const choices = new Choices();
  const merged = mergeTexts(texts, choices);
  return choices.isSettled ? merged : undefined;
}
