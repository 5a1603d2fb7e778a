import { readSections } from '../../site/content/sections.ts';
import { toStamp } from '../../site/files/folder.ts';
import { nameOf, parentOf } from '../../site/files/names.ts';
import { isMissing, SiteError } from '../../site/files/site-error.ts';
import { findOwnBaseUrl, isRuledOut } from '../../site/hosting/redirects.ts';
import { listAddresses } from '../../site/pages/fragment.ts';
import type { PageSource } from '../../site/pages/page-source.ts';
import { isFragment } from '../../site/pages/page.ts';
import type { Site } from '../../site/site.ts';
import { familyOf } from '../../site/sources/sources.ts';
import { AGGREGATIONS } from '../../store/pages/row-origins.ts';
import type { IndexedPage } from '../../store/pages/writer.ts';
import type { LoggedState } from '../../store/records/ledger.ts';
import { digest } from '../changes/digests.ts';
import { takeSnapshot, type Snapshot } from '../changes/snapshots.ts';
import { readState } from '../changes/states.ts';
import type { ReadVariant } from '../search/page-text.ts';

/** Raise this when an entry gains a field, so that every page is read again. */
const ENTRY_VERSION = 7;

/** A page or a file as it was read. */
export interface IndexEntry extends Omit<IndexedPage, 'variants'> {
  variants: ReadVariant[];
  /** They differ when its text does. */
  fingerprints: string[];
  states: LoggedState['variants'];
  /** Only where history is kept. */
  snapshots?: Snapshot[];
}

/** What a page's entry depends on beside the folder. */
export interface EntryBasis {
  /** From `digestSettings`. */
  settings: string;
  /** The files that pages include. */
  included: ReadonlySet<string>;
}

/** A digest of the settings that entries are made from. */
export function digestSettings({ options, sourceChoice }: Site, epoch: string): string {
  const { name, language, dateOrder, aggregationNames, contentSelector, ignoreSelector, history } = options;
  const selectors = [contentSelector, ignoreSelector];
  const place = [options.namespace, options.baseUrl];
  return digest([
    ENTRY_VERSION,
    epoch,
    name,
    language,
    dateOrder,
    aggregationNames,
    selectors,
    history,
    place,
    // Left out otherwise, so that the index of a site of HTML stays good.
    ...(sourceChoice.hasMarkdown ? ['markdown'] : []),
  ]);
}

/** A page's stamp: a text that changes when anything that its entry is made from does. It reads no page. */
export function stampPage(
  site: Site,
  basis: EntryBasis,
  source: PageSource,
  includes: string | null,
): string {
  return stampOwnFiles(site, basis, source) + stampIncludes(site, includes);
}

/** Turns a page into what the index stores. */
export function readPageEntry(site: Site, basis: EntryBasis, source: PageSource): IndexEntry {
  // The stamp is taken before the page is read, so that a change in between has the page read again.
  const stamp = stampOwnFiles(site, basis, source);
  const variants: ReadVariant[] = [];
  const states: LoggedState['variants'] = {};
  const snapshots: Snapshot[] | undefined = site.options.history ? [] : undefined;
  const names = new Set<string>();
  const problems: string[] = [];
  const { pathname: basePath } = findOwnBaseUrl(site);
  // A site that was built for a sub-path has that before its links.
  const toOwn = (address: string): string =>
    address.startsWith(basePath) ? address.slice(basePath.length - 1) : address;
  const isRedirected = isRuledOut(site, source);
  let isSettled = true;
  for (const variant of source.variants) {
    try {
      const page = site.readPage(source, variant);
      const { summary, markup, main, includes, isListed } = page;
      const { file: own = '' } = variant;
      const fault = site.folder.sources.typeOf(own).findFault?.(page.ownText, own);
      if (fault) problems.push(fault.report);
      for (const { name } of includes) names.add(name);
      if (!isListed || isRedirected || (basis.included.has(variant.file ?? '') && isFragment(page))) continue;
      const addresses = listAddresses(markup.links).map(toOwn);
      const { sections, links } = readSections(main.root);
      const ownLinks = links.map((link) => ({ ...link, address: toOwn(link.address) }));
      variants.push({ summary, file: variant.file, sections, links: ownLinks, addresses });
      states[summary.language] = readState(page);
      snapshots?.push(takeSnapshot(page));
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
      stamp: isSettled ? stamp + stampIncludes(site, includes) : '',
      includes,
      problem: problems.join('\n') || null,
    },
    variants,
    fingerprints: Object.values(states).map(({ text }) => text),
    states,
    snapshots,
    isListed: true,
  };
}

function stampOwnFiles(site: Site, basis: EntryBasis, source: PageSource): string {
  const { folder, addresses, aggregations } = site;
  const { url, taken } = addresses.of(source);
  const aggregation = source.aggregation === null ? undefined : aggregations.find(source.aggregation);
  const files = [
    ...source.variants.map((variant) => variant.file),
    aggregation?.configuration,
    ...(aggregation?.directives.values() ?? []),
  ];
  const stamps = files.map((file) => file && `${nameOf(file)}:${toStamp(folder.stat(file))}`);
  const shared = source.variants.map((variant) => site.findShared(source, variant).digest);
  const standing = [
    isRuledOut(site, source) && 'redirected',
    source.variants.some(({ file }) => basis.included.has(file ?? '')) && 'included',
    site.languageFolders.findLanguage(source.segments),
  ].filter(Boolean);
  return `${basis.settings} ${url} ${taken.join()} ${stamps.join()} ${shared.join()}${standing.join()}`;
}

function stampIncludes({ folder, options }: Site, includes: string | null): string {
  if (includes === null) return '';
  const files = (JSON.parse(includes) as string[]).map((name) => folder.findNamed(name, options.webcontent));
  return ` ${files.map((file) => file && toStamp(folder.stat(file))).join()}`;
}
