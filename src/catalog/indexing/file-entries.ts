import type { Section } from '../../site/content/sections.ts';
import { toStamp } from '../../site/files/folder.ts';
import { nameOf } from '../../site/files/names.ts';
import { ifReadable } from '../../site/files/site-error.ts';
import type { Site } from '../../site/site.ts';
import { FILES } from '../../store/pages/file-sources.ts';
import type { Upload } from '../../store/records/uploads.ts';
import { digest } from '../changes/digests.ts';
import { findNamesakes, isForReaders } from '../documents/copies.ts';
import { findDocumentKind } from '../documents/kinds.ts';
import type { IndexEntry } from './entries.ts';
import { summariseFile, summariseUpload } from './file-summary.ts';

/** A document in the folder, or an upload of any kind, as it was when it was looked at. */
export interface SearchedFile {
  id: string;
  /** Relative to the site's folder. */
  path: string;
  upload: Upload | undefined;
  size: number;
  modified: Date;
  /** The pages that it may be a copy of. */
  namesakes: string[];
  /** A text that changes whenever anything that its entry is made from does. */
  stamp: string;
}

/** Undefined for what is missing, withheld, or not for searching. */
export function findSearchedFile(
  { folder, addresses }: Site,
  settings: string,
  path: string,
  upload: Upload | undefined,
): SearchedFile | undefined {
  if (!upload && !(findDocumentKind(path) && isForReaders(path))) return undefined;
  if (!upload && folder.sources.isPage(path)) return undefined;
  const isPublished = ifReadable(() => folder.findFile(path.split('/'))) === path;
  const stats = isPublished ? folder.stat(path) : undefined;
  if (!stats) return undefined;
  const namesakes = upload ? [] : findNamesakes(folder, path);
  const stamps = [stats, ...namesakes.map((page) => folder.stat(page))].map(toStamp);
  return {
    id: `files/${upload?.id ?? addresses.underWebcontent(path)}`,
    path,
    upload,
    size: stats.size,
    modified: stats.mtime,
    namesakes,
    stamp: [settings, upload?.sha256, upload?.describedAt, ...stamps].join(' '),
  };
}

/** Turns a file that is no page into what the index stores. */
export function toFileEntry(
  site: Site,
  file: SearchedFile,
  sections: Section[],
  problem: string | null = null,
): IndexEntry {
  const { id, path, stamp, upload } = file;
  const summary = upload ? summariseUpload(site, upload) : summariseFile(site, id, path, file.modified);
  const isItem = upload !== undefined && upload.title !== null;
  // An item is also found by its file's name, its date and what its picture shows.
  const text = [isItem ? nameOf(path) : '', upload?.date, upload?.alt].join(' ');
  const about = { title: null, anchor: null, text };
  const fingerprints = [upload?.sha256 ?? '', String(upload?.describedAt)];
  const content = digest([fingerprints, path]);
  const mark = { time: Date.parse(summary.modified), version: content };
  const state = { text: content, content, body: content, labels: '', contentMark: mark, bodyMark: mark };
  return {
    source: { id, folder: FILES, family: path, stamp, includes: null, problem },
    variants: [{ summary, file: path, sections: [...sections, about], links: [], addresses: [] }],
    fingerprints,
    states: { [summary.language]: state },
    isListed: isItem,
  };
}
