import type { PageSource } from '../pages/page-source.ts';
import type { Site } from '../site.ts';
import { findTreeTop, toEntryName, type ContentsEntry } from './entries.ts';
import { FolderContents, type WalkStep } from './folder-contents.ts';
import type { PageLabel } from './page-labels.ts';

/** An entry on the way to a page, and the folder that holds it. */
export interface TrailStop {
  contents: FolderContents;
  entry: ContentsEntry;
}

/** Where a page stands in the tree of its site's pages. It reads only the folders that it is asked about. */
export class PagePosition {
  readonly home: PageLabel | undefined;
  readonly top: FolderContents;
  /** From the top down to the page. It is empty for the home, and stops short of a page that the tree lacks. */
  readonly trail: TrailStop[] = [];
  readonly #site: Site;
  readonly #id: string;
  readonly #language: string;
  readonly #opened = new Map<string, FolderContents>();

  /** `place` is a page, or a folder that has no home and shows its list instead. */
  constructor(site: Site, place: PageSource | { folder: readonly string[] }, language: string) {
    const source = 'folder' in place ? undefined : place;
    const segments = 'folder' in place ? [...place.folder, 'index'] : place.segments;
    this.#site = site;
    this.#id = source?.id ?? '';
    this.#language = language;
    const top = findTreeTop(site, segments);
    this.top = this.#open(top);
    this.home = site.remember(`home label ${language} ${top.join('/')}`, () => {
      const home = site.webPages.home(top);
      return home && site.labels.read(home, language);
    });
    const ownName = toEntryName(site, source?.variants[0].file ?? '') ?? '';
    let contents = this.top;
    for (const folder of segments.slice(top.length, -1)) {
      const entry = contents.named(folder).find((one) => this.isHere(one) || one.innerUrl !== undefined);
      if (entry) this.trail.push({ contents, entry });
      if (!entry || this.isHere(entry)) return;
      contents = this.enter({ contents, entry });
    }
    const entry = contents.named(ownName).find((one) => this.isHere(one));
    if (entry) this.trail.push({ contents, entry });
  }

  /** When any file behind what has been asked for last changed, in milliseconds. */
  get modified(): number {
    return Math.max(...[...this.#opened.values()].map((contents) => contents.modified));
  }

  isHere({ page }: Pick<ContentsEntry, 'page'>): boolean {
    return page?.id === this.#id;
  }

  /** The contents of an entry that is a folder. */
  enter({ contents, entry }: TrailStop): FolderContents {
    return this.#open([...contents.folder, entry.name]);
  }

  findNext(): PageLabel | undefined {
    if (this.isHere({ page: this.home })) return this.#findFirst(this.top, 1);
    const last = this.trail.at(-1);
    if (!last || !this.isHere(last.entry)) return undefined;
    let found = this.#findWithin(last, 1);
    for (const { contents, entry } of this.trail.toReversed()) found ??= this.#findFirst(contents, 1, entry);
    return found;
  }

  findPrevious(): PageLabel | undefined {
    const last = this.trail.at(-1);
    if (!last || !this.isHere(last.entry)) return undefined;
    let found: PageLabel | undefined;
    for (const { contents, entry } of this.trail.toReversed()) {
      if (entry !== last.entry) found ??= entry.page;
      found ??= this.#findFirst(contents, -1, entry);
    }
    return found ?? this.home;
  }

  #findWithin(stop: TrailStop, step: WalkStep): PageLabel | undefined {
    return stop.entry.innerUrl === undefined ? undefined : this.#findFirst(this.enter(stop), step);
  }

  /** A folder's home comes before its other pages. */
  #findFirst(contents: FolderContents, step: WalkStep, from?: ContentsEntry): PageLabel | undefined {
    for (const entry of contents.walk(step, from)) {
      const home = step > 0 ? entry.page : undefined;
      const found = home ?? this.#findWithin({ contents, entry }, step) ?? entry.page;
      if (found) return found;
    }
    return undefined;
  }

  #open(folder: readonly string[]): FolderContents {
    const key = folder.join('/');
    const contents = this.#opened.get(key) ?? new FolderContents(this.#site, folder, this.#language);
    this.#opened.set(key, contents);
    return contents;
  }
}
