import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { orElse } from '../../formats/or-else.ts';
import type { SiteFolder } from '../files/folder.ts';
import { joinNames, parentOf } from '../files/names.ts';
import { toLanguagesKey } from '../files/reads.ts';
import { primaryLanguage, readFolderLanguage } from '../language-tags.ts';
import type { SiteOptions } from '../options.ts';

/** A folder that is named for a language, among the segments of a page's id. */
export interface LanguagePlace {
  index: number;
  language: string;
}

/** `manual/v2/fr` is as deep as such a folder is looked for. Each level costs a look into every folder there. */
export const DEEPEST_LANGUAGE_FOLDER = 3;
/** Other names of two letters may mean something else, as `it`, `hr` and `ca` often do. */
const SURE_NAME = /^(?:en|fr|es|de|pt|nl|ru|ja|ko|zh)$|-/;

export function findLanguagePlace(segments: readonly string[]): LanguagePlace | undefined {
  const folders = segments.slice(0, Math.min(segments.length - 1, DEEPEST_LANGUAGE_FOLDER));
  const index = folders.findIndex((name) => readFolderLanguage(name) !== undefined);
  const language = readFolderLanguage(folders[index] ?? '');
  return language === undefined ? undefined : { index, language };
}

/** Which folders hold others that are named for languages. It keeps no listing, since a list asks about many. */
export class LanguageFolders {
  readonly #folder: SiteFolder;
  readonly #options: SiteOptions;
  readonly #names = new LRUCache<string, string[]>({ max: 20_000 });

  constructor(folder: SiteFolder, options: SiteOptions) {
    this.#folder = folder;
    this.#options = options;
  }

  /** The names in a folder of pages that are languages. They may be of files, or of what is not published. */
  listIn(segments: readonly string[]): string[] {
    const path = joinNames(this.#options.webcontent, ...segments);
    this.#folder.reads.note(toLanguagesKey(path));
    let names = this.#names.get(path);
    if (!names) {
      const all = orElse(() => readdirSync(join(this.#options.root, path)), []);
      this.#names.set(path, (names = all.filter((name) => readFolderLanguage(name) !== undefined).sort()));
    }
    return names;
  }

  /** The language of a page that declares none, if its folder surely names one. */
  findLanguage(segments: readonly string[]): string | undefined {
    const place = findLanguagePlace(segments);
    if (!place || SURE_NAME.test(place.language)) return place?.language;
    const usual = ['en', primaryLanguage(this.#options.language)];
    const beside = this.listIn(segments.slice(0, place.index));
    return beside.some((name) => usual.includes(name.slice(0, 2).toLowerCase())) ? place.language : undefined;
  }

  forget(paths: readonly string[]): void {
    const changed = new Set(paths);
    const isStale = (path: string): boolean => changed.has(path) || (path !== '' && isStale(parentOf(path)));
    for (const path of paths) this.#names.delete(parentOf(path));
    for (const path of [...this.#names.keys()].filter(isStale)) this.#names.delete(path);
  }
}
