import type { ActionDescription } from '../../negotiation/index.ts';
import { arrayOf, described, LIMIT, PAGE, TEXT, TEXT_OR_NULL } from '../../models/schemas.ts';
import { formOrJson } from '../staff/forms.ts';
import { REVISION_FIELD, REVISION_LIST } from '../../models/admin/revisions.ts';
import { EDITABLE_LIST } from '../../models/admin/pages/lists.ts';
import { PAGE_SOURCE } from '../../models/admin/pages/model.ts';

const DRAFT = {
  title: TEXT_OR_NULL,
  author: TEXT_OR_NULL,
  description: TEXT_OR_NULL,
  keywords: { oneOf: [arrayOf(TEXT), TEXT_OR_NULL] },
  date: TEXT_OR_NULL,
  content: described(TEXT, 'The body, in HTML'),
};
const NEW_PAGE = {
  id: described(TEXT, 'Such as help_hours'),
  path: described(TEXT, 'Such as help/hours, instead of the id. With neither, the title names it'),
  language: described(TEXT, 'For a page that exists, this adds a translation'),
  ...DRAFT,
};
const version = described(TEXT, 'The version that this is based on, unless If-Match gives it');
const query = { language: described(TEXT, 'Which translation') };
const VERSIONED = { 412: 'The page has changed since that version', 428: 'No version was given' };

export const PAGE_DESCRIPTIONS: Record<string, ActionDescription> = {
  list: {
    summary: 'The pages by their last change, and the deleted ones',
    model: EDITABLE_LIST,
    query: { limit: LIMIT, after: TEXT, q: described(TEXT, 'Only the best matches for these words') },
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
    body: formOrJson({ ...DRAFT, version }),
    statuses: { ...VERSIONED, 422: '"fields" says what is wrong' },
  },
  delete: {
    summary: 'Delete a page. It is kept as a revision',
    query: { ...query, version },
    statuses: { 204: 'Deleted', ...VERSIONED },
  },
  'POST preview': { summary: 'A new page as it would be served', model: PAGE, body: formOrJson(NEW_PAGE) },
  'POST :id/preview': {
    summary: 'A page as it would be served after a change',
    model: PAGE,
    query,
    body: formOrJson(DRAFT),
  },
  ':id/revisions': { summary: 'A page’s earlier versions, newest first', model: REVISION_LIST },
  'POST :id/restore': {
    summary: 'Bring back an earlier version. A deleted page needs no "version"',
    model: PAGE_SOURCE,
    body: formOrJson({ revision: REVISION_FIELD, version }),
    statuses: VERSIONED,
  },
};
