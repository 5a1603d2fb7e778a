import { worded } from '../../formats/wording.ts';
import type { SiteFolder } from '../files/folder.ts';
import { looseName } from '../files/names.ts';
import { SiteError } from '../files/site-error.ts';
import type { SiteOptions } from '../options.ts';
import type { PageSource } from '../pages/page-source.ts';
import { listPages, type Aggregation } from './aggregation.ts';
import { readConfiguration } from './configuration.ts';
import { scanAggregation } from './scan.ts';

/** The aggregations of a design folder, each read when it is first needed. */
export class Aggregations {
  readonly #folder: SiteFolder;
  readonly #options: SiteOptions;
  readonly #known = new Map<string, Aggregation | SiteError>();

  constructor(folder: SiteFolder, options: SiteOptions) {
    this.#folder = folder;
    this.#options = options;
  }

  /** Undefined for a site that has none. */
  get root(): string | undefined {
    return this.#options.webcontent === '' ? undefined : this.#folder.findFolder(['aggregations']);
  }

  get default(): Aggregation | undefined {
    return this.find(this.#options.defaultAggregation ?? 'all');
  }

  /** Undefined also for one that is disabled. */
  find(code: string): Aggregation | undefined {
    const found = this.#load(code);
    return found instanceof SiteError ? undefined : found;
  }

  all(): Aggregation[] {
    return this.codes().flatMap((code) => this.find(code) ?? []);
  }

  /** Why some are disabled. */
  failures(): SiteError[] {
    return this.codes()
      .map((code) => this.#load(code))
      .filter((found) => found instanceof SiteError);
  }

  configuredName(code: string): string | undefined {
    const { aggregationNames, name } = this.#options;
    if (Object.hasOwn(aggregationNames, code)) return aggregationNames[code];
    return code === this.default?.code ? name : undefined;
  }

  /** SobekCM keeps names in its database, so they come from the settings. */
  nameOf(code: string): string {
    return this.configuredName(code) ?? code.charAt(0).toUpperCase() + code.slice(1);
  }

  listPages(aggregation: Aggregation): [home: PageSource, ...children: PageSource[]] {
    return listPages(aggregation, this.#options.language);
  }

  /** `[code]` is the home, and `[code, child]` a child page. */
  findPage([code = '', ...rest]: readonly string[]): PageSource | undefined {
    const aggregation = rest.length <= 1 ? this.find(code) : undefined;
    const child = rest[0] === undefined ? undefined : looseName(rest[0]);
    return aggregation && this.listPages(aggregation).find((page) => page.segments[1] === child);
  }

  forget(): void {
    this.#known.clear();
  }

  /** Also of those that are disabled. */
  codes(): string[] {
    const entries = this.root === undefined ? [] : this.#folder.list(this.root).entries;
    const codes = entries.filter((entry) => entry.isFolder).map((entry) => looseName(entry.name));
    return [...new Set(codes)].sort();
  }

  #load(code: string): Aggregation | SiteError | undefined {
    const home = this.root && this.#folder.findFolder([looseName(code)], this.root);
    if (!home) return undefined;
    const loaded = this.#known.get(home) ?? this.#read(home, code);
    this.#known.set(home, loaded);
    return loaded;
  }

  #read(home: string, code: string): Aggregation | SiteError {
    try {
      const configuration = this.#folder.findFile([`${code}.xml`], home);
      return configuration
        ? readConfiguration(this.#folder, configuration)
        : scanAggregation(this.#folder, home);
    } catch (error) {
      if (!(error instanceof SiteError)) throw error;
      const { file, message, wording: reason, line } = error;
      const detail = `${message} The aggregation is disabled.`;
      return new SiteError(file, worded('problems.fault.disabled', detail, { reason }), { line });
    }
  }
}
