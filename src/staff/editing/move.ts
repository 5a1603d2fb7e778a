import { FieldProblem } from '../../formats/field-problem.ts';
import { Problem } from '../../formats/problem.ts';
import { decodeText } from '../../site/files/decode.ts';
import { joinNames, nameOf, parentOf } from '../../site/files/names.ts';
import { toLinkKey } from '../../site/pages/link-keys.ts';
import type { Site } from '../../site/site.ts';
import { DraftRecords } from '../../store/records/drafts.ts';
import { recordMove } from '../../store/records/moves.ts';
import { Revisions } from '../../store/records/revisions.ts';
import { replaceText } from './bytes/splice-bytes.ts';
import type { Chosen } from './editor.ts';
import { planNewPage } from './new-page.ts';
import type { PageFiles } from './page-files.ts';
import { relink } from './relink.ts';
import { checkVersion } from './versions.ts';

export interface MoveWish {
  path: string;
  versions: string[];
  accountName: string;
  /** What the page's feed id is made from. */
  firstId: string;
}

/**
 * Moves every language of a page, with its drafts and revisions. The new files are written before the old ones go,
 * so a kill in between leaves the page twice and never loses it.
 */
export async function movePage(
  site: Site,
  files: PageFiles,
  { source, file: chosenFile }: Chosen,
  { path, versions, accountName, firstId }: MoveWish,
): Promise<{ id: string; file: string; changed: string[] }> {
  if (source.aggregation !== null)
    throw new Problem(409, 'A collection’s page has its address from the collection, and cannot be moved.');
  const target = planNewPage(site, { path, aggregation: null });
  const { id } = target.source;
  if ((await files.drafts.ofPage(id)).length > 0)
    throw new FieldProblem({ path: `There is already a draft at ${path}.` }, 409);
  const [oldName = '', newName = ''] = [source.segments.at(-1), target.source.segments.at(-1)];
  const rename = (file: string): string =>
    joinNames(parentOf(target.file), newName + nameOf(file).slice(oldName.length));
  const drafts = await files.drafts.ofPage(source.id);
  const others = [
    ...source.variants.flatMap(({ file }) => file ?? []),
    ...source.hidden,
    ...drafts.map(({ file }) => file),
  ];
  const oldFiles = [...new Set([chosenFile, ...others])];
  const addresses = [
    source.segments.join('/'),
    ...oldFiles.map((file) => site.addresses.underWebcontent(file)),
  ];
  const oldKeys = [...new Set(addresses.map((address) => toLinkKey(encodeURI(address))))].join('\n');

  for (const from of oldFiles) {
    const to = rename(from);
    let copied: Buffer | undefined;
    await files.change({ id: source.id, file: from, accountName }, async (texts, bytes) => {
      if (from === chosenFile) checkVersion(texts, versions);
      copied = bytes;
      return { content: 'unchanged' };
    });
    const original = copied;
    await files.change({ id, file: to, accountName }, async ({ published }) => {
      if (published !== undefined)
        throw new FieldProblem({ path: `There is already a page at ${path}.` }, 409);
      if (!original) return { content: 'unchanged' };
      return { content: [replaceText(original, relink(decodeText(original), from, to))], action: 'moved' };
    });
    await files.change({ id: source.id, file: from, accountName }, async ({ draft }, bytes) => ({
      content: bytes ? 'deleted' : 'unchanged',
      async record({ sql }, revision) {
        const revisions = new Revisions(sql);
        // A save that came between the copy and now stays, as a revision.
        if (revision && original && bytes?.equals(original)) await revisions.discard(revision);
        await revisions.move(
          { subject: `pages/${source.id}`, path: from },
          { subject: `pages/${id}`, path: to },
        );
        if (bytes) await recordMove(sql, { oldId: source.id, oldKeys, newId: id, firstId });
        if (!draft) return;
        const [text, baseText] = [
          relink(draft.text, from, to),
          draft.baseText && relink(draft.baseText, from, to),
        ];
        await new DraftRecords(sql).remove(from);
        await new DraftRecords(sql).put({ ...draft, file: to, page: id, text, baseText, earlierText: null });
      },
    }));
  }
  return { id, file: rename(chosenFile), changed: [...oldFiles, ...oldFiles.map(rename)] };
}
