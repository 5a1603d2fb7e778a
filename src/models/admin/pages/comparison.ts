import { diffWordsWithSpace } from 'diff';
import Type, { type Static } from 'typebox';
import { BLOCK_ELEMENTS } from '../../../html/omitted-tags.ts';
import { isElement, type HtmlNode } from '../../../html/tree.ts';
import { isUnseen } from '../../../formats/simplify/unseen.ts';
import { offer, type Offer } from '../../../negotiation/index.ts';
import { unmask } from '../../../site/pages/directives.ts';
import { readMarkup } from '../../../site/pages/read-markup.ts';
import { isDraft } from '../../../staff/editing/history.ts';
import { readEditable } from '../../../staff/editing/splice.ts';
import { versionOf } from '../../../staff/editing/versions.ts';
import { COUNT, described, modelOf, objectOf, TEXT, TEXT_OR_NULL, TIME } from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';
import { draftModel } from './model.ts';
import { choosePageRevision } from '../revisions.ts';

const LONGEST_COMPARING_MS = 500;
/** So much unchanged text is shown on each side of a change. */
const CONTEXT = 160;

const PART = objectOf({ kind: Type.Enum(['same', 'added', 'removed']), text: TEXT });
const DIFFERENCE = modelOf('Difference', { field: TEXT, parts: Type.Array(PART) });
export const COMPARISON = modelOf('Comparison', {
  id: TEXT,
  title: TEXT_OR_NULL,
  revision: COUNT,
  reason: TEXT,
  user: described(TEXT, 'Who replaced or deleted the revision'),
  modified: TIME,
  version: described(TEXT_OR_NULL, 'The version that it is compared with. Null for a deleted page'),
  comparedWith: described(Type.Enum(['published', 'draft']), 'A kept draft is compared with the present one'),
  differences: described(
    Type.Array(DIFFERENCE),
    'Word by word, for each field that differs. "source" is there when only the markup does',
  ),
});

type Difference = Static<typeof DIFFERENCE>;

function readWords(node: HtmlNode): string {
  if (!isElement(node)) return node.text.replace(/\s+/g, ' ');
  if (node.name === 'img') return `[${node.attributes.alt || node.attributes.src?.replace(/^.*\//, '')}]`;
  const text = isUnseen(node) ? '' : node.children.map(readWords).join('');
  return BLOCK_ELEMENTS.has(node.name) || node.name === 'br' ? `\n${text}\n` : text;
}

function readContent(html: string): string {
  return unmask(readWords(readMarkup(html, '').tree))
    .replace(/\s*\n\s*/g, '\n')
    .trim();
}

function readFields(text: string): Record<string, string | null> {
  const { title, author, description, keywords, dateText } = readEditable(text, undefined);
  return {
    title,
    author,
    date: dateText,
    keywords: keywords.join(', '),
    description,
    content: readContent(text),
  };
}

function shorten(text: string): string {
  if (text.length <= 3 * CONTEXT) return text;
  return `${text.slice(0, CONTEXT).replace(/\S*$/, '')}\n…\n${text.slice(-CONTEXT).replace(/^\S*/, '')}`;
}

function compareField(field: string, before: string, after: string): Difference {
  const wholesale = [
    { removed: true, added: false, value: before },
    { removed: false, added: true, value: after },
  ];
  const changes = diffWordsWithSpace(before, after, { timeout: LONGEST_COMPARING_MS }) ?? wholesale;
  const parts = changes.map(({ added, removed, value }): Difference['parts'][number] =>
    added || removed
      ? { kind: added ? 'added' : 'removed', text: value }
      : { kind: 'same', text: shorten(value) },
  );
  return { field, parts };
}

/** Two versions of one part of a page, by their words, or by their markup if only that differs. */
export function compareParts(before: string, after: string, isHtml: boolean): Difference['parts'] {
  const [old = '', fresh = ''] = isHtml ? [before, after].map(readContent) : [];
  return (old === fresh ? compareField('', before, after) : compareField('', old, fresh)).parts;
}

/** What a reader would see changed between two sources of a page. */
export function compareSources(before: string, after: string): Difference[] {
  const [old, fresh] = [readFields(before), readFields(after)];
  const changed = Object.keys(old).filter((field) => old[field] !== fresh[field]);
  if (changed.length === 0 && before !== after) return [compareField('source', before, after)];
  return changed.map((field) => compareField(field, old[field] ?? '', fresh[field] ?? ''));
}

/** From a revision to what restoring it would replace. */
export async function offerComparison(
  { editor }: StaffServices,
  pageId: string,
  wanted: number | undefined,
): Promise<Offer> {
  const id = await editor.history.findOwner(pageId);
  const revision = choosePageRevision(await editor.history.list(id), wanted);
  const page = (await editor.pages.findAll(id)).find(({ file }) => file === revision.path);
  const side = isDraft(revision) && page?.draft ? 'draft' : 'published';
  const before = await editor.history.read(revision);
  const after = side === 'draft' ? page?.draft?.text : page?.published;
  const model: Static<typeof COMPARISON> = {
    id,
    title: readEditable(after ?? before, undefined).title,
    revision: revision.id,
    reason: revision.reason,
    user: revision.accountName,
    modified: new Date(revision.createdAt).toISOString(),
    version: page && after !== undefined ? versionOf(page, side) : null,
    comparedWith: side,
    differences: compareSources(before, after ?? ''),
  };
  return offer(model, {
    root: 'comparison',
    locals: () => ({ draft: side === 'draft' && page?.draft && draftModel(page.draft) }),
  });
}
