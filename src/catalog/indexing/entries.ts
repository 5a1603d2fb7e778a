import { hash } from 'node:crypto';
import { readSections } from '../../site/content/sections.ts';
import { toStamp } from '../../site/files/folder.ts';
import { nameOf, parentOf } from '../../site/files/names.ts';
import { isMissing, SiteError } from '../../site/files/site-error.ts';
import { listAddresses } from '../../site/pages/fragment.ts';
import type { PageSource } from '../../site/pages/page-source.ts';
import type { Site } from '../../site/site.ts';
import { familyOf } from '../../site/sources/sources.ts';
import { AGGREGATIONS } from '../../store/pages/row-origins.ts';
import type { IndexedPage } from '../../store/pages/writer.ts';
import type { ReadVariant } from '../search/page-text.ts';
import { fingerprintVariant } from './fingerprint.ts';

/** Raise this when an entry gains a field, so that every page is read again. */
const ENTRY_VERSION = 4;

export function digest(value: unknown): string {
  return hash('sha1', JSON.stringify(value), 'base64url').slice(0, 16);
}

/** A page or a file as it was read. Its fingerprints differ when a harvester would see a change. */
export type IndexEntry = Omit<IndexedPage, 'variants'> & { variants: ReadVariant[]; fingerprints?: string[] };

/** Turns what the site has into what the index stores. */
export class Entries {
  readonly #site: Site;
  /** A digest of the settings that entries are made from. */
  readonly settings: string;

  constructor(site: Site, epoch: string) {
    const { name, language, dateOrder, aggregationNames, contentSelector, ignoreSelector } = site.options;
    const selectors = [contentSelector, ignoreSelector];
    this.#site = site;
    this.settings = digest([ENTRY_VERSION, epoch, name, language, dateOrder, aggregationNames, selectors]);
  }

  /** A page's stamp: a text that changes when anything that its entry is made from does. It reads no page. */
  stamp(source: PageSource, includes: string | null): string {
    return this.#ownStamp(source) + this.#includesStamp(includes);
  }

  page(source: PageSource): IndexEntry {
    // The stamp is taken before the page is read, so that a change in between has the page read again.
    const stamp = this.#ownStamp(source);
    const variants: ReadVariant[] = [];
    const fingerprints: string[] = [];
    const names = new Set<string>();
    const problems: string[] = [];
    let isSettled = true;
    for (const variant of source.variants) {
      try {
        const page = this.#site.readPage(source, variant);
        const { summary, markup, main, includes, isListed } = page;
        for (const { name } of includes) names.add(name);
        if (!isListed) continue;
        const addresses = listAddresses(markup.links);
        variants.push({ summary, file: variant.file, ...readSections(main.root), addresses });
        fingerprints.push(fingerprintVariant(page));
      } catch (error) {
        isSettled = false;
        if (isMissing(error)) continue;
        problems.push(error instanceof SiteError ? error.report : `${variant.file}: ${String(error)}`);
      }
    }
    const includes = names.size > 0 ? JSON.stringify([...names]) : null;
    const file = source.variants[0].file ?? '';
    return {
      source: {
        id: source.id,
        folder: source.aggregation ? AGGREGATIONS : parentOf(file),
        family: familyOf(nameOf(file)),
        stamp: isSettled ? stamp + this.#includesStamp(includes) : '',
        includes,
        problem: problems.join('\n') || null,
      },
      variants,
      fingerprints,
      isListed: true,
    };
  }

  #ownStamp(source: PageSource): string {
    const { folder, addresses, aggregations } = this.#site;
    const { url, taken } = addresses.of(source);
    const aggregation = source.aggregation === null ? undefined : aggregations.find(source.aggregation);
    const files = [
      ...source.variants.map((variant) => variant.file),
      aggregation?.configuration,
      ...(aggregation?.directives.values() ?? []),
    ];
    const stamps = files.map((file) => file && `${nameOf(file)}:${toStamp(folder.stat(file))}`);
    const shared = source.variants.map((variant) => this.#site.findShared(source, variant).digest);
    return `${this.settings} ${url} ${taken.join()} ${stamps.join()} ${shared.join()}`;
  }

  #includesStamp(includes: string | null): string {
    if (includes === null) return '';
    const { folder, options } = this.#site;
    const files = (JSON.parse(includes) as string[]).map((name) =>
      folder.findNamed(name, options.webcontent),
    );
    return ` ${files.map((file) => file && toStamp(folder.stat(file))).join()}`;
  }
}
