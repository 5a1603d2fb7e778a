import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { orElse } from '../../formats/or-else.ts';
import { decodeText } from '../files/decode.ts';
import type { SiteFolder } from '../files/folder.ts';
import { isWithin, joinNames } from '../files/names.ts';
import type { SiteOptions } from '../options.ts';
import { matchHtaccess, readHtaccessFile, type HtaccessFile } from './apache/htaccess.ts';
import { matchHeaders, readHeadersFile, type HeadersFile, type RuledHeaders } from './netlify/headers.ts';
import { matchRedirects, readRedirectsFile, type RedirectsFile } from './netlify/redirects.ts';
import type { RuleMatch, RuleSubject } from './rule.ts';

/** The files in which a site's last host kept its rules, each read once until it changes. */
export class RuleFiles {
  readonly #folder: SiteFolder;
  readonly #options: SiteOptions;
  /** In a design folder, the top is both the folder itself and its `webcontent/`. */
  readonly tops: readonly string[];
  readonly #known = new Map<string, unknown>();

  constructor(folder: SiteFolder, options: SiteOptions) {
    this.#folder = folder;
    this.#options = options;
    this.tops = [...new Set(['', options.webcontent])];
  }

  get redirects(): RedirectsFile[] {
    const { baseUrl } = this.#options;
    return this.tops.flatMap((top) =>
      this.#read(top, '_redirects', (text, file) => readRedirectsFile(text, file, baseUrl)),
    );
  }

  get headers(): HeadersFile[] {
    const { baseUrl } = this.#options;
    return this.tops.flatMap((top) =>
      this.#read(top, '_headers', (text, file) => readHeadersFile(text, file, baseUrl)),
    );
  }

  /** The `.htaccess` files of the folders on the way to an address, from the top. */
  findHtaccess(segments: readonly string[]): HtaccessFile[] {
    const files = this.tops.flatMap((top) => this.#readHtaccess(top, '/'));
    let folder: string | undefined = this.#options.webcontent;
    let path = '/';
    for (const name of segments) {
      folder = this.#folder.findFolder([name], folder);
      if (folder === undefined) break;
      path += `${name}/`;
      files.push(...this.#readHtaccess(folder, path));
    }
    return files;
  }

  /** Whether any rule could send this address elsewhere. */
  mayRedirect(segments: readonly string[]): boolean {
    return this.redirects.length > 0 || this.findHtaccess(segments).length > 0;
  }

  /** Every rule that matches, the first to count first. */
  *match(subject: RuleSubject): Generator<RuleMatch> {
    const { baseUrl, webcontent } = this.#options;
    const split = (path: string): string[] => path.split('/').filter(Boolean);
    const isOnDisk = (path: string, kind: 'file' | 'folder'): boolean =>
      this.#folder[kind === 'file' ? 'findFile' : 'findFolder'](split(path), webcontent) !== undefined;
    const surroundings = { baseUrl: URL.parse(baseUrl ?? '') ?? undefined, isOnDisk };
    yield* matchHtaccess(this.findHtaccess(split(subject.path)), subject, surroundings);
    for (const file of this.redirects) yield* matchRedirects(file, subject);
  }

  /** The headers for any of these spellings of an address. */
  matchHeaders(subjects: RuleSubject[]): RuledHeaders {
    const found: RuledHeaders = new Map();
    for (const file of this.headers) matchHeaders(file, subjects, found);
    return found;
  }

  /** Empty if it cannot be read. The rule of what is published then withholds its folder. */
  readText(file: string): string {
    return orElse(() => decodeText(readFileSync(join(this.#options.root, file))), '');
  }

  forget(paths: readonly string[]): void {
    for (const file of this.#known.keys()) {
      if (paths.some((path) => isWithin(file, path))) this.#known.delete(file);
    }
  }

  #readHtaccess(folder: string, path: string): HtaccessFile[] {
    return this.#read(folder, '.htaccess', (text, file) =>
      readHtaccessFile(text, file, path, this.#options.baseUrl),
    );
  }

  #read<Rules>(folder: string, name: string, parse: (text: string, file: string) => Rules): Rules[] {
    const found = this.#folder.list(folder).findRuleFile(name);
    if (found === undefined) return [];
    const file = joinNames(folder, found);
    if (!this.#known.has(file)) this.#known.set(file, parse(this.readText(file), file));
    return [this.#known.get(file) as Rules];
  }
}
