import { METADATA_FIELDS, type MetadataField } from '../changes.ts';
import type { ConflictChoices } from '../choices.ts';
import { mergeField, mergeLines } from '../merge-parts.ts';
import { findAgreed, mapSides, type Sides } from '../stretches.ts';
import { readField, setFieldIfSound } from './fields.ts';
import { EMPTY_FRONT_MATTER, joinIfSound, splitParts } from './parts.ts';

const ITEM_OR_ROW = /^[ \t>]*(?:[-*+] |\d+[.)] |\|)/;

/** Two wordings of a paragraph become two paragraphs, but a blank line would end a table or loosen a list. */
function joinBoth({ mine, theirs }: Sides): string {
  if (!mine || !theirs) return theirs + mine;
  return theirs.replace(/\n?$/, ITEM_OR_ROW.test(mine) ? '\n' : '\n\n') + mine;
}

function withFields(frontMatter: string, fields: [MetadataField, string][]): string {
  return fields.reduce(
    (text, [name, value]) =>
      readField(text, name) === value ? text : (setFieldIfSound(text, name, value) ?? text),
    frontMatter,
  );
}

/** Field by field, so that changes on neighbouring lines do not conflict. If both have changed other keys, by lines. */
function mergeFrontMatter(sides: Sides, choices: ConflictChoices): string {
  const agreed = findAgreed(sides);
  if (agreed !== undefined) return agreed;
  const rests = mapSides(sides, (text) =>
    withFields(
      text || EMPTY_FRONT_MATTER,
      METADATA_FIELDS.map((name) => [name, '']),
    ),
  );
  const rest = findAgreed(rests);
  const start = rest === rests.theirs ? sides.theirs : sides.mine;
  const canBeSet = setFieldIfSound(start, 'title', 'Title') !== undefined;
  if (rest === undefined || !canBeSet) return mergeLines('frontMatter', sides, choices, ({ mine }) => mine);
  const merge = (name: MetadataField): string =>
    mergeField(
      name,
      mapSides(sides, (text) => readField(text, name)),
      choices,
    );
  return withFields(
    start,
    METADATA_FIELDS.map((name) => [name, merge(name)]),
  );
}

export function mergeMarkdown(texts: Sides, choices: ConflictChoices): string {
  const sides = mapSides(texts, splitParts);
  const frontMatter = mergeFrontMatter(
    mapSides(sides, (parts) => parts.frontMatter),
    choices,
  );
  const body = mergeLines(
    'content',
    mapSides(sides, (parts) => parts.body),
    choices,
    joinBoth,
  );
  return joinIfSound({ frontMatter, body }) ?? frontMatter + body;
}
