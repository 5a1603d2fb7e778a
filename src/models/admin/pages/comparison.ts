import Type, { type Static } from 'typebox';
import { offer, type Offer } from '../../../negotiation/index.ts';
import { EVERY_TYPE } from '../../../site/sources/sources.ts';
import { isDraft } from '../../../staff/editing/history.ts';
import { findDefaultTitle, readSource } from '../../../staff/editing/syntaxes.ts';
import { versionOf } from '../../../staff/editing/versions.ts';
import {
  compareField,
  comparePages,
  DIFFERENCE,
  readContent,
  type ComparedPage,
  type Difference,
} from '../../pages/differences.ts';
import { COUNT, described, modelOf, TEXT, TEXT_OR_NULL, TIME } from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';
import { draftModel } from './model.ts';
import { choosePageRevision } from '../revisions.ts';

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

/** Two versions of one part of a page, by their words, or by their markup if only that differs. */
export function compareParts(before: string, after: string, isHtml: boolean): Difference['parts'] {
  const [old = '', fresh = ''] = isHtml ? [before, after].map(readContent) : [];
  return (old === fresh ? compareField('', before, after) : compareField('', old, fresh)).parts;
}

/** What a reader would see changed between two sources of a page. */
export function compareSources(file: string, before: string, after: string): Difference[] {
  const read = (text: string): ComparedPage => ({
    ...readSource(file, text),
    html: EVERY_TYPE.toHtml(file, text),
  });
  const differences = comparePages(read(before), read(after));
  return differences.length === 0 && before !== after ? [compareField('source', before, after)] : differences;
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
    title: readSource(revision.path, after ?? before).title ?? findDefaultTitle(revision.path),
    revision: revision.id,
    reason: revision.reason,
    user: revision.accountName,
    modified: new Date(revision.createdAt).toISOString(),
    version: page && after !== undefined ? versionOf(page, side) : null,
    comparedWith: side,
    differences: compareSources(revision.path, before, after ?? ''),
  };
  return offer(model, {
    root: 'comparison',
    locals: () => ({ draft: side === 'draft' && page?.draft && draftModel(page.draft) }),
  });
}
