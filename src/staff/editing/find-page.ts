import { Problem } from '../../formats/problem.ts';
import type { Phrase } from '../../formats/wording.ts';
import { joinNames, nameOf, parentOf } from '../../site/files/names.ts';
import { ifReadable } from '../../site/files/site-error.ts';
import { toLanguage } from '../../site/language-tags.ts';
import { fromPageId } from '../../site/pages/page-id.ts';
import type { PageSource, Variant } from '../../site/pages/page-source.ts';
import type { Site } from '../../site/site.ts';
import { EVERY_TYPE, familyOfStem } from '../../site/sources/sources.ts';
import type { Sql } from '../../store/database/database.ts';
import { DraftRecords } from '../../store/records/drafts.ts';
import { findMove } from '../../store/records/moves.ts';
import { explainFormerPage } from '../page-files.ts';
import { phrase } from '../phrase.ts';
import { describeNewPage } from './new-page.ts';
import type { Chosen } from './page-state.ts';

/** The page that a request is about. */
export interface WantedPage {
  id: string;
  /** By default, the page's first. */
  language: string | undefined;
  /** Whether to go on to where the page has moved. */
  followsMove: boolean;
  /** A version that the page has had. It tells a page that has moved from a new one in its place. */
  version?: string;
}

export interface FoundPage extends Chosen {
  /** Where its relative links started from at the address that was asked for. */
  askedFile: string;
}

export function findLanguage(site: Site, source: PageSource, variant: Variant): string {
  // A page that cannot be shown can still be mended.
  return (
    variant.language ??
    ifReadable(() => site.readPage(source, variant))?.summary.language ??
    site.options.language
  );
}

/** Another instance may have written to the page's folder, and its news may still be on the way. */
export function listFoldersAgain(site: Site, id: string): void {
  const { folder, options } = site;
  const segments = fromPageId(id);
  for (let depth = 0; depth < segments.length; depth++) {
    const found = folder.findFolder(segments.slice(0, depth), options.webcontent);
    if (found !== undefined) folder.release(found);
  }
}

/** Every language of a page, whether it is published or only drafted. */
export async function listVariants(site: Site, sql: Sql, id: string): Promise<Chosen[]> {
  const source = site.findPage(id);
  const published = (source?.variants ?? []).flatMap((variant) =>
    source && variant.file !== undefined ? { source, variant, file: variant.file } : [],
  );
  const drafts = await new DraftRecords(sql).ofPage(source?.id ?? id);
  const drafted = drafts
    .filter((draft) => !published.some(({ file }) => file === draft.file))
    .map(({ page, file, language, aggregation }) => {
      const planned = describeNewPage(page, file, language, aggregation);
      return { source: source ?? planned.source, variant: planned.variant, file };
    });
  return [...published, ...drafted];
}

/** As they are on the disk now: the files of every language, those that they hide, and those that are only drafted. */
export async function listFiles(site: Site, sql: Sql, id: string): Promise<string[]> {
  listFoldersAgain(site, id);
  const variants = await listVariants(site, sql, id);
  return [...variants.map(({ file }) => file), ...(variants[0]?.source.hidden ?? [])];
}

/** Why there is no page at an id, or none in this language, if a file that is still there can tell. */
function explainMissing(site: Site, id: string, language?: string): Phrase | undefined {
  const { folder, options } = site;
  const segments = fromPageId(id);
  const parent = folder.findFolder(segments.slice(0, -1), options.webcontent);
  if (parent === undefined) return undefined;
  const isInLanguage = (path: string): boolean =>
    !language || (toLanguage(EVERY_TYPE.readName(path)?.variant?.suffix) ?? options.language) === language;
  return folder
    .list(parent)
    .family(familyOfStem(segments.at(-1) ?? ''))
    .filter(({ path, isFolder }) => !isFolder && isInLanguage(path))
    .map(({ path }) => explainFormerPage(site, path))
    .find(Boolean);
}

async function findAt(
  site: Site,
  sql: Sql,
  id: string,
  language: string | undefined,
): Promise<Chosen | undefined> {
  const variants = await listVariants(site, sql, id);
  if (variants.length === 0 && site.findPage(id)) throw new Problem(409, phrase('problems.edit.noHomeText'));
  const wanted = toLanguage(language);
  const chosen = variants.find(
    ({ source, variant }) => !language || findLanguage(site, source, variant) === wanted,
  );
  if (!chosen && variants.length > 0)
    throw new Problem(
      404,
      (wanted && explainMissing(site, id, wanted)) || phrase('problems.edit.noLanguage'),
    );
  return chosen;
}

/** The page that has left this address. */
export async function findMoved(
  site: Site,
  sql: Sql,
  { id, language }: WantedPage,
): Promise<FoundPage | undefined> {
  const newId = (await findMove(sql, id))?.newId;
  if (newId === undefined) return undefined;
  listFoldersAgain(site, newId);
  const moved = await findAt(site, sql, newId, language);
  const asked = joinNames(site.options.webcontent, fromPageId(id).join('/'));
  const folder = site.folder.findFolder(parentOf(asked).split('/').filter(Boolean)) ?? parentOf(asked);
  return moved && { ...moved, askedFile: joinNames(folder, nameOf(moved.file)) };
}

export async function findPage(site: Site, sql: Sql, address: WantedPage): Promise<FoundPage> {
  const here = await findAt(site, sql, address.id, address.language);
  if (here) return { ...here, askedFile: here.file };
  const moved = await findMoved(site, sql, address);
  if (!moved) throw new Problem(404, explainMissing(site, address.id) ?? phrase('problems.edit.missing'));
  if (address.followsMove) return moved;
  throw new Problem(404, phrase('problems.edit.moved', { path: moved.source.segments.join('/') }));
}
