import { readFile, stat } from 'node:fs/promises';
import { Problem } from '../../formats/problem.ts';
import { decodeText } from '../../site/files/decode.ts';
import { LARGEST_SOURCE } from '../../site/files/folder.ts';
import type { PageSource, Variant } from '../../site/pages/page-source.ts';
import { DraftRecords, type Draft } from '../../store/records/drafts.ts';
import { phrase } from '../phrase.ts';
import type { Base } from '../writing/base.ts';

/** One language of a page. It may exist only as a draft, or not at all. */
export interface Chosen {
  source: PageSource;
  variant: Variant;
  file: string;
}

/** A page's two texts: the published one and the draft. Every operation turns one such pair into another. */
export interface PageTexts {
  published: string | undefined;
  draft: Draft | undefined;
}

export interface PageState extends Chosen, PageTexts {}

export type Side = 'published' | 'draft';

export const subjectOf = (id: string): string => `pages/${id}`;

/** Undefined when there is no such file. */
export async function readBytes(base: Base, file: string): Promise<Buffer | undefined> {
  const place = await base.findFile(file);
  if (place === undefined) return undefined;
  if ((await stat(place)).size > LARGEST_SOURCE) throw new Problem(422, phrase('problems.edit.largeFile'));
  return readFile(place);
}

/** A state that a change is planned on, with the bytes that the published text is spliced into. */
export interface OpenPage extends PageState {
  bytes: Buffer | undefined;
}

export async function openPage(base: Base, { source, variant, file }: Chosen): Promise<OpenPage> {
  const bytes = await readBytes(base, file);
  const draft = await base.read((sql) => new DraftRecords(sql).at(file));
  return { source, variant, file, bytes, published: bytes && decodeText(bytes), draft };
}

export function exists({ published, draft }: PageTexts): boolean {
  return published !== undefined || draft !== undefined;
}
