import Type, { type Static } from 'typebox';
import { isRecord } from '../../../formats/is-record.ts';
import { REVISION_FIELD } from '../../../models/admin/revisions.ts';
import { inputOf, lenient, withRules } from '../../../models/inputs.ts';
import { described, FLAG, mapOf, TEXT, TEXT_OR_NULL, TEXTS } from '../../../models/schemas.ts';
import type { Wording } from '../../../negotiation/index.ts';
import { CHOICES } from '../../../staff/editing/choices.ts';
import { phrase } from '../../../staff/phrase.ts';

const explain = (name: string): Wording => phrase('problems.edit.notText', { name });

const FIELD = withRules(TEXT_OR_NULL, { explain });
const SOURCE = withRules(TEXT, { explain, convert: (given) => given ?? '' });
const VERSION = described(TEXT, 'The version that this is based on, unless If-Match gives it');
const STATUS = withRules(Type.Enum(['published', 'draft', 'scheduled']), {
  explain: () => phrase('problems.edit.status'),
});
const PUBLISH_AT = withRules(TEXT_OR_NULL, { explain: () => phrase('problems.edit.time') });

export const PAGE_QUERY = inputOf({
  language: described(TEXT, 'Which translation'),
  status: described(lenient(Type.Enum(['published'])), 'The published version, though there is a draft'),
});
export const DELETION_QUERY = inputOf({ ...PAGE_QUERY.properties, version: VERSION });

export const VERSIONED = inputOf({ version: VERSION });
export const CHANGES = inputOf({
  title: FIELD,
  author: FIELD,
  description: FIELD,
  keywords: withRules(Type.Union([TEXTS, TEXT_OR_NULL]), { explain }),
  date: FIELD,
  dateText: described(
    lenient(TEXT_OR_NULL),
    'As it was read. With it, a "date" that was read as null stays as it is written',
  ),
  content: described(SOURCE, 'The body, in HTML or in Markdown, as the page’s "sourceType" says'),
  main: described(
    SOURCE,
    'Instead of "content": the main content alone, which leaves a page’s own chrome as it is',
  ),
  range: described(lenient(TEXT), 'With "main": where that stood in the version that was read'),
  frontMatter: described(SOURCE, 'For a Markdown page: all of its front matter, without the lines around it'),
});
const TIMING = {
  status: described(STATUS, 'By default, that of the version named. A new page is published'),
  publishAt: described(PUBLISH_AT, 'ISO 8601. Until then the change is kept as a draft'),
  timeZone: described(
    lenient(TEXT),
    'Such as Europe/Paris, for a "publishAt" that names none. By default, UTC',
  ),
};
export const NEW_PREVIEW = inputOf({
  id: described(TEXT, 'Such as help_hours'),
  path: described(TEXT, 'Such as help/hours, instead of the id. With neither, the title names it'),
  language: described(TEXT, 'For a page that exists, this adds a translation'),
  aggregation: described(TEXT, 'The code of a collection for it to join'),
  like: described(
    TEXT,
    'The id of a page to take the chrome from, or "none". With "main", a neighbour by default',
  ),
  ...CHANGES.properties,
});
export const NEW_PAGE = inputOf({ ...NEW_PREVIEW.properties, ...TIMING }, ['title']);
export const CHOSEN = inputOf({
  choices: described(
    withRules(mapOf(Type.Enum(CHOICES)), {
      convert: (given) => (isRecord(given) ? given : undefined),
      explain: () => phrase('problems.edit.choice'),
    }),
    'With "merge": what to keep, by the id of each of the "conflicts" in a 412',
  ),
});
export const UPDATE = inputOf({
  ...CHANGES.properties,
  ...TIMING,
  version: VERSION,
  merge: described(FLAG, 'Merge with what was saved since that version, if they do not conflict'),
  ...CHOSEN.properties,
  seen: described(
    TEXT,
    'With "merge": the version of a newer draft that this may publish or reschedule, or "discarded"',
  ),
});
export const MOVE = inputOf({ path: described(TEXT, 'Such as news/opening'), version: VERSION }, ['path']);
export const RESTORE = inputOf({ revision: REVISION_FIELD, version: VERSION });

export type ChangesBody = Static<typeof CHANGES>;
export type NewPageBody = Static<typeof NEW_PREVIEW>;
export type UpdateBody = Static<typeof UPDATE>;
