import type { Markup } from '../../../site/pages/markup.ts';
import { METADATA_FIELDS } from '../changes.ts';
import type { ConflictChoices } from '../choices.ts';
import { mergeField, mergeLines } from '../merge-parts.ts';
import { mapSides, type Sides, type Stretch } from '../stretches.ts';
import { parse, readField, setContent, setField } from './splice.ts';

// A half-merged text may start or end anywhere, even within a tag, so it cannot be parsed.
const OPENED_BLOCK = /<(p|li|d[dt]|h[1-6])\b[^>]*>$/i;

/** Two wordings of a paragraph become two paragraphs. */
function joinBoth({ mine, theirs }: Sides, before: string, after: Stretch | undefined): string {
  if (!mine || !theirs) return theirs + mine;
  const [opening, name] = OPENED_BLOCK.exec(before.slice(-500)) ?? [];
  const isWholeBlock = opening && typeof after === 'string' && after.startsWith(`</${name}`);
  return theirs + (isWholeBlock ? `</${name}>\n<${name}>` : '\n') + mine;
}

/** Both sets of changes to a page's source: field by field, and in the content block by block. */
export function mergeHtml(texts: Sides, choices: ConflictChoices): string {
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
    mergeLines('content', contents, choices, joinBoth),
  );
  const markup = parse(framed);
  return fields
    .filter(({ name, value }) => readField(markup, name) !== value)
    .reduce((text, { name, value }) => setField(text, name, value), framed);
}
