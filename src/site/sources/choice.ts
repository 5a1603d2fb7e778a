import type { SiteFolder } from '../files/folder.ts';
import { isWithin, WHOLE_SITE } from '../files/names.ts';
import { ifReadable, SiteError } from '../files/site-error.ts';
import type { SiteOptions } from '../options.ts';
import { HTML_TYPE, MARKDOWN_TYPE, SOURCE_TYPES, type SourceType } from './source-types.ts';
import { findPossibleType } from './sources.ts';

/** A published file of each source type, as far as one was found. */
export type SourceExamples = Partial<Record<SourceType['name'], string>>;

/** The published files under these folders, nearest the top first. It keeps no listing, since it may meet them all. */
export function* walkFiles(folder: SiteFolder, tops: readonly string[]): Generator<string> {
  const waiting = [...tops];
  for (const path of waiting) {
    try {
      for (const entry of folder.inspect(path)) {
        if ('refusal' in entry) continue;
        if (entry.isFolder) waiting.push(entry.path);
        else yield entry.path;
      }
    } catch (error) {
      // A folder that cannot be read is reported with the pages.
      if (!(error instanceof SiteError)) throw error;
    }
  }
}

/** Where pages can be. A design folder's skins have HTML files too, which are no pages. */
export function listPageFolders(folder: SiteFolder, webcontent: string): string[] {
  const aggregations = webcontent ? ifReadable(() => folder.findFolder(['aggregations'])) : undefined;
  return aggregations ? [webcontent, aggregations] : [webcontent];
}

/** Applies the `markdown` setting to a folder's sources. */
export class SourceChoice {
  readonly #folder: SiteFolder;
  readonly #options: SiteOptions;
  /** Under `auto`, the files that decide. The search ends at the first HTML page, so a large site of HTML costs little. */
  #examples: SourceExamples = {};

  constructor(folder: SiteFolder, options: SiteOptions) {
    this.#folder = folder;
    this.#options = options;
    this.notice([WHOLE_SITE]);
    if (this.wantsMarkdown) this.apply();
  }

  get hasMarkdown(): boolean {
    return this.#folder.sources.types.includes(MARKDOWN_TYPE);
  }

  /** What the folder calls for now. One with neither kind of file is left as it is, since it may be being rebuilt. */
  get wantsMarkdown(): boolean {
    const { html, markdown } = this.#examples;
    if (this.#options.markdown !== 'auto') return this.#options.markdown === 'always';
    return html === undefined && (markdown !== undefined || this.hasMarkdown);
  }

  /** The setting for a thread or a process that must read the folder as this one does. */
  get settled(): 'always' | 'never' {
    return this.hasMarkdown ? 'always' : 'never';
  }

  /** Under `auto`, an HTML page that keeps Markdown files from being pages. */
  get htmlPage(): string | undefined {
    return this.#examples.html;
  }

  /** Takes account of changed paths, which the folder has already forgotten. */
  notice(paths: readonly string[]): void {
    if (this.#options.markdown !== 'auto') return;
    const folder = this.#folder;
    const { html, markdown } = this.#examples;
    const decisive = html ?? markdown;
    const isTouched = decisive === undefined || paths.some((path) => isWithin(decisive, path));
    if (html !== undefined && !isTouched) return;
    const mayAddHtml = (path: string): boolean =>
      findPossibleType(path) === HTML_TYPE || folder.stat(path)?.isDirectory() === true;
    folder.reads.capture(() => {
      // An edit to one Markdown file of many must not start a search of them all.
      const isStillThere =
        markdown !== undefined && html === undefined && folder.stat(markdown) !== undefined;
      if (!isStillThere || paths.some(mayAddHtml)) this.#examples = this.#findExamples();
    });
  }

  /** Uses the types that are wanted. The caller must have the site forget all that it knew. */
  apply(): void {
    this.#folder.sources.use(this.wantsMarkdown ? SOURCE_TYPES : [HTML_TYPE]);
    this.#folder.forget([WHOLE_SITE]);
  }

  #findExamples(): SourceExamples {
    const examples: SourceExamples = {};
    for (const path of walkFiles(this.#folder, listPageFolders(this.#folder, this.#options.webcontent))) {
      const type = findPossibleType(path);
      if (type === MARKDOWN_TYPE && this.#folder.sources.isAmongUploads(path)) continue;
      if (type) examples[type.name] ??= path;
      if (examples.html !== undefined) break;
    }
    return examples;
  }
}
