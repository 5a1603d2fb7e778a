import type { ActionDescription } from '../../../negotiation/index.ts';
import { arrayOf, described, FLAG, LIMIT, PAGE, TEXT, TEXT_OR_NULL } from '../../../models/schemas.ts';
import { CHOICES } from '../../../staff/editing/choices.ts';
import { formOrJson } from '../../staff/forms.ts';
import { REVISION_FIELD, REVISION_LIST } from '../../../models/admin/revisions.ts';
import { EDITABLE_LIST } from '../../../models/admin/pages/lists.ts';
import { COMPARISON } from '../../../models/admin/pages/comparison.ts';
import { PAGE_LINKS } from '../../../models/admin/pages/forms.ts';
import { PAGE_SOURCE } from '../../../models/admin/pages/model.ts';

const CHANGES = {
  title: TEXT_OR_NULL,
  author: TEXT_OR_NULL,
  description: TEXT_OR_NULL,
  keywords: { oneOf: [arrayOf(TEXT), TEXT_OR_NULL] },
  date: TEXT_OR_NULL,
  content: described(TEXT, 'The body, in HTML'),
  main: described(
    TEXT,
    'Instead of "content": the main content alone, which leaves a page’s own chrome as it is',
  ),
  status: described(
    { enum: ['published', 'draft'] },
    'By default, that of the version named. A new page is published',
  ),
  publishAt: described(TEXT_OR_NULL, 'ISO 8601. Until then the change is kept as a draft'),
};
const NEW_PAGE = {
  id: described(TEXT, 'Such as help_hours'),
  path: described(TEXT, 'Such as help/hours, instead of the id. With neither, the title names it'),
  language: described(TEXT, 'For a page that exists, this adds a translation'),
  aggregation: described(TEXT, 'The code of a collection for it to join'),
  like: described(
    TEXT,
    'The id of a page to take the chrome from, or "none". With "main", a neighbour by default',
  ),
  ...CHANGES,
};
const version = described(TEXT, 'The version that this is based on, unless If-Match gives it');
const query = {
  language: described(TEXT, 'Which translation'),
  status: described({ enum: ['published'] }, 'The published version, though there is a draft'),
};
const VERSIONED = { 412: 'The page has changed since that version', 428: 'No version was given' };

export const PAGE_DESCRIPTIONS: Record<string, ActionDescription> = {
  list: {
    summary: 'The pages by their last change, the drafts, and the deleted pages',
    model: EDITABLE_LIST,
    query: {
      limit: LIMIT,
      after: TEXT,
      q: described(TEXT, 'Only the best matches for these words. A word of a title need only be begun'),
    },
  },
  read: { summary: 'A page as it is written, with its version', model: PAGE_SOURCE, query },
  ':id/edit': { summary: 'The form that edits a page', model: PAGE_SOURCE, query },
  create: {
    summary: 'Create a page',
    model: PAGE_SOURCE,
    body: formOrJson(NEW_PAGE, ['title']),
    statuses: { 201: 'Created', 409: 'There is already such a page', 422: '"fields" says what is wrong' },
  },
  update: {
    summary: 'Change a page. A field that is left out stays, and an empty one is removed',
    model: PAGE_SOURCE,
    query,
    body: formOrJson({
      ...CHANGES,
      version,
      merge: described(FLAG, 'Merge with what was saved since that version, if they do not conflict'),
      choices: described(
        { type: 'object', additionalProperties: { enum: [...CHOICES] } },
        'With "merge": what to keep, by the id of each of the "conflicts" in a 412',
      ),
      seen: described(
        TEXT,
        'With "merge": the version of a newer draft that this may publish or reschedule, or "discarded"',
      ),
    }),
    statuses: { ...VERSIONED, 422: '"fields" says what is wrong' },
  },
  delete: {
    summary:
      'Delete one language of a page, with its draft if that is the version named. Both are kept as revisions',
    query: { ...query, version },
    statuses: { 204: 'Deleted', ...VERSIONED },
  },
  ':id/delete': {
    summary: 'What to know before deleting a page: the pages that link to it',
    model: PAGE_LINKS,
    query,
  },
  ':id/move': { summary: 'The form that moves a page', model: PAGE_LINKS, query },
  'POST :id/move': {
    summary: 'Move a page, in all its languages. Its old addresses then answer 301',
    model: PAGE_SOURCE,
    body: formOrJson({ path: described(TEXT, 'Such as news/opening'), version }, ['path']),
    statuses: { ...VERSIONED, 409: 'There is already such a page' },
  },
  'POST :id/discard': {
    summary: 'Discard a draft. It is kept as a revision',
    model: PAGE_SOURCE,
    query,
    body: formOrJson({ version }),
    statuses: { 200: 'The published page', 204: 'There was only the draft', ...VERSIONED },
  },
  ':id/diff': {
    summary: 'What has changed since a revision',
    model: COMPARISON,
    query: { revision: REVISION_FIELD },
  },
  ':id/preview': { summary: 'A page’s draft as it would be served', model: PAGE, query },
  'POST preview': { summary: 'A new page as it would be served', model: PAGE, body: formOrJson(NEW_PAGE) },
  'POST :id/preview': {
    summary: 'A page as it would be served after a change',
    model: PAGE,
    query,
    body: formOrJson(CHANGES),
  },
  ':id/revisions': { summary: 'A page’s earlier versions, newest first', model: REVISION_LIST },
  'POST :id/restore': {
    summary: 'Bring back an earlier version. A deleted page needs no "version"',
    model: PAGE_SOURCE,
    body: formOrJson({ revision: REVISION_FIELD, version }),
    statuses: VERSIONED,
  },
};
