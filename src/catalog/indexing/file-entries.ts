import type { Section } from '../../site/content/sections.ts';
import { toStamp } from '../../site/files/folder.ts';
import { nameOf } from '../../site/files/names.ts';
import { SiteError } from '../../site/files/site-error.ts';
import { NO_METADATA } from '../../site/pages/metadata.ts';
import type { PageSummary } from '../../site/pages/page.ts';
import type { Site } from '../../site/site.ts';
import { FILES } from '../../store/pages/file-sources.ts';
import type { Upload } from '../../store/records/uploads.ts';
import { findNamesakes, isForReaders } from '../documents/copies.ts';
import { findDocumentKind } from '../documents/kinds.ts';
import type { Entry } from './entries.ts';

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
  /** Differs when anything that its entry is made from does. */
  stamp: string;
}

/** Turns files that are not pages into what the index stores. */
export class FileEntries {
  readonly #site: Site;
  readonly #settings: string;

  constructor(site: Site, settings: string) {
    this.#site = site;
    this.#settings = settings;
  }

  /** Undefined for what is missing, withheld, or not for searching. */
  find(path: string, upload: Upload | undefined): SearchedFile | undefined {
    const { folder, addresses } = this.#site;
    if (!upload && !(findDocumentKind(path) && isForReaders(path))) return undefined;
    const stats = this.#isPublished(path) ? folder.stat(path) : undefined;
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
      stamp: [this.#settings, upload?.sha256, ...stamps].join(' '),
    };
  }

  entry(file: SearchedFile, sections: Section[], problem: string | null = null): Entry {
    const { id, path, stamp } = file;
    const { addresses, options } = this.#site;
    const url = addresses.ofAsset(path);
    const summary: PageSummary = {
      ...NO_METADATA,
      id,
      kind: 'file',
      title: nameOf(path),
      shortTitle: nameOf(path),
      opening: null,
      language: options.language,
      languages: [],
      aggregation: null,
      // Only an upload has a record that can be asked for in other formats.
      address: { url, stem: file.upload ? id : url, taken: [], isOnlyFormat: !file.upload },
      linkBase: url,
      baseHref: undefined,
      modified: file.modified.toISOString(),
      isNoindex: true,
    };
    return {
      source: { id, folder: FILES, family: path, stamp, includes: null, problem },
      variants: [{ summary, sections, links: [], addresses: [] }],
      isListed: false,
    };
  }

  #isPublished(path: string): boolean {
    try {
      return this.#site.folder.findFile(path.split('/')) === path;
    } catch (error) {
      if (error instanceof SiteError) return false;
      throw error;
    }
  }
}
