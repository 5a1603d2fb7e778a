import { Moves } from '../../catalog/moves.ts';
import { FieldProblem } from '../../formats/field-problem.ts';
import { Problem } from '../../formats/problem.ts';
import { joinNames, nameOf, parentOf } from '../../site/files/names.ts';
import { toLinkKey } from '../../site/pages/link-keys.ts';
import type { Site } from '../../site/site.ts';
import type { Sql } from '../../store/database/database.ts';
import { findMove, recordMove } from '../../store/records/moves.ts';
import { Revisions } from '../../store/records/revisions.ts';
import { requirePageFile } from '../page-files.ts';
import { phrase } from '../phrase.ts';
import type { Base } from '../writing/base.ts';
import type { SiteChange } from '../writing/site-writer.ts';
import { listFiles } from './find-page.ts';
import { planNewPage } from './new-page.ts';
import { changePage } from './page-change.ts';
import {
  exists,
  openPage,
  subjectOf,
  type Chosen,
  type OpenPage,
  type PageState,
  type PageTexts,
} from './page-state.ts';
import { relink } from './relink.ts';

function relinkTexts({ file: from, published, draft }: PageState, { file, source }: Chosen): PageTexts {
  const rewrite = (text: string): string => relink(text, from, file);
  return {
    published: published === undefined ? undefined : rewrite(published),
    draft: draft && {
      ...draft,
      file,
      page: source.id,
      text: rewrite(draft.text),
      baseText: draft.baseText && rewrite(draft.baseText),
    },
  };
}

function listOldKeys(site: Site, { source }: Chosen, files: string[]): string {
  const addresses = [source.segments.join('/'), ...files.map((file) => site.addresses.underWebcontent(file))];
  return [...new Set(addresses.map((address) => toLinkKey(encodeURI(address))))].join('\n');
}

/**
 * Records a move, so that the old address leads to the new. That of an unpublished page must not replace the record of
 * a public one.
 */
async function noteMove(sql: Sql, oldId: string, newId: string, oldKeys: string): Promise<void> {
  const earlier = [await findMove(sql, oldId), await findMove(sql, newId)];
  if (oldKeys === '' && earlier.some((move) => move?.oldKeys)) return;
  const moves = new Moves(sql);
  await moves.reload();
  await recordMove(sql, { oldId, oldKeys, newId, firstId: moves.findFirstId(oldId) });
}

/** Moves every language of a page, with its drafts and revisions, in one change. */
export async function planMove(
  site: Site,
  base: Base,
  page: OpenPage,
  path: string,
  accountName: string,
): Promise<SiteChange<PageState>> {
  const { source } = page;
  if (source.aggregation !== null) throw new Problem(409, phrase('problems.edit.collectionMove'));
  const target = planNewPage(site, { path, aggregation: null, moving: source.id });
  const { id } = target.source;
  const taken = new FieldProblem({ path: phrase('problems.page.taken', { path }) }, 409);
  if ((await base.read((sql) => listFiles(site, sql, id))).length > 0) throw taken;
  const [oldName = '', newName = ''] = [source.segments.at(-1), target.source.segments.at(-1)];
  const place = ({ variant, file }: Chosen): Chosen => {
    const renamed = joinNames(parentOf(target.file), newName + nameOf(file).slice(oldName.length));
    return { source: target.source, variant: { ...variant, file: renamed }, file: renamed };
  };

  const oldFiles = await base.read((sql) => listFiles(site, sql, source.id));
  const changes: SiteChange<unknown>[] = [];
  let hasBeenPublic = false;
  for (const file of oldFiles) {
    const from = await openPage(base, { ...page, file });
    requirePageFile(site, place(from).file);
    const to = await openPage(base, place(from));
    if (exists(to)) throw taken;
    hasBeenPublic ||= from.published !== undefined;
    changes.push(
      changePage(from, { published: undefined, draft: undefined, action: 'moved' }, accountName),
      changePage(to, { ...relinkTexts(from, to), bytes: from.bytes, action: 'moved' }, accountName),
    );
  }
  const oldKeys = hasBeenPublic ? listOldKeys(site, page, oldFiles) : '';
  return {
    files: changes.flatMap(({ files = [] }) => files),
    async record(entry, revisionIds) {
      for (const change of changes) await change.record(entry, revisionIds);
      const revisions = new Revisions(entry.sql);
      // A language that was deleted has revisions, though no file.
      const kept = (await revisions.of(subjectOf(source.id), oldFiles)).map((revision) => revision.path);
      for (const file of new Set(kept))
        await revisions.move(file, { subject: subjectOf(id), path: place({ ...page, file }).file });
      await noteMove(entry.sql, source.id, id, oldKeys);
      return { ...place(page), ...relinkTexts(page, place(page)) };
    },
  };
}
