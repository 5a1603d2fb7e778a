import { toStamp } from '../../site/files/folder.ts';
import { nameOf } from '../../site/files/names.ts';
import { NO_METADATA } from '../../site/pages/metadata.ts';
import type { PageSummary } from '../../site/pages/page.ts';
import type { Site } from '../../site/site.ts';
import type { IndexedPage } from '../../store/pages/writer.ts';
import type { FileText } from '../../store/records/file-texts.ts';
import { FILES, toVariant } from './entries.ts';

/** Turns files that are not pages into what the index stores. */
export class FileEntries {
  readonly #site: Site;
  readonly #settings: string;

  constructor(site: Site, settings: string) {
    this.#site = site;
    this.#settings = settings;
  }

  stamp({ path, version }: FileText): string {
    return `${this.#settings} ${version} ${toStamp(this.#site.folder.stat(path))}`;
  }

  file(file: FileText, text: string): IndexedPage {
    const { folder, addresses, options } = this.#site;
    const url = addresses.ofAsset(file.path);
    const summary: PageSummary = {
      ...NO_METADATA,
      id: file.route,
      kind: 'file',
      title: nameOf(file.path),
      shortTitle: nameOf(file.path),
      opening: null,
      language: options.language,
      languages: [],
      aggregation: null,
      address: { url, stem: file.route, taken: [] },
      linkBase: url,
      baseHref: undefined,
      modified: (folder.stat(file.path)?.mtime ?? new Date(0)).toISOString(),
      isNoindex: true,
    };
    const source = {
      id: file.route,
      folder: FILES,
      family: file.path,
      stamp: this.stamp(file),
      includes: null,
      problem: null,
    };
    return { source, variants: [toVariant(summary, [{ title: null, anchor: null, text }])], isListed: false };
  }
}
