import { worded } from '../../formats/wording.ts';
import type { Aggregation } from '../aggregations/aggregation.ts';
import { filesIn } from '../aggregations/scan.ts';
import { encodePath, nameOf } from '../files/names.ts';
import { SiteError } from '../files/site-error.ts';
import type { OldAddresses } from '../pages/moved-page.ts';
import type { PageSource } from '../pages/page-source.ts';
import { findOmissions } from '../publishing/survey.ts';
import type { Site } from '../site.ts';
import { finding, fromError, type Finding } from './finding.ts';
import { fromOmission } from './omissions.ts';
import { checkVariant } from './page.ts';

export interface CheckReport {
  pages: number;
  errors: number;
  warnings: number;
  /** By file, then by line. */
  findings: Finding[];
}

function hiddenBy(file: string, rival: string): Finding {
  const wording = worded('problems.check.hidden', `It is hidden by ${rival}.`, { file: rival });
  return finding('hidden', file, wording);
}

function* checkAggregation(site: Site, aggregation: Aggregation): Generator<Finding> {
  const { configuration, homes, children, directives } = aggregation;
  for (const fault of aggregation.faults)
    yield fromError(configuration ? 'missing-file' : 'unreadable', fault);
  for (const { segments, variants } of site.aggregations.listPages(aggregation)) {
    const [file, rival] = [variants[0].file, site.webPages.find(segments)?.variants[0].file];
    if (file && rival) yield hiddenBy(file, rival);
  }
  if (!configuration) return;
  const listed = new Set([
    ...[...homes, ...children.flatMap((child) => child.files)].map(({ file }) => file),
    ...directives.values(),
  ]);
  const files = ['home', 'browse', 'info'].flatMap((kind) =>
    filesIn(site.folder, aggregation.folder, `html/${kind}`),
  );
  const file = nameOf(configuration);
  const wording = worded('problems.check.unlisted', `${file} does not list it, so it is not published.`, {
    file,
  });
  for (const { path } of files) {
    if (site.folder.sources.isPage(path) && !listed.has(path)) yield finding('unlisted-file', path, wording);
  }
}

function* checkAddress(site: Site, page: PageSource): Generator<Finding> {
  const { file = site.aggregations.find(page.aggregation ?? '')?.folder ?? '' } = page.variants[0];
  for (const hidden of page.hidden) yield hiddenBy(hidden, file);
  const { entities, namespaces } = site.options.reserved;
  const [top = ''] = page.segments;
  const isNamespace = namespaces.includes(top.toLowerCase());
  if (!entities.includes(top) && !isNamespace) return;
  const { url } = site.addresses.of(page);
  const bare = encodePath(page.segments.join('/'));
  // There the file's own address still works, and that is the one its links use.
  if ((page.segments.length > 1 || isNamespace) && url.startsWith(bare)) return;
  const detail = `/${bare} is hidden by Variorum's own route, so the page is at /${url}.`;
  yield finding('hidden', file, worded('problems.check.reserved', detail, { bare, url }));
}

function* webPages(site: Site, folder: string, onError: (error: SiteError) => void): Generator<PageSource> {
  try {
    yield* site.webPages.inFolder(folder);
    for (const { path, isFolder } of site.folder.list(folder).entries)
      if (isFolder) yield* webPages(site, path, onError);
  } catch (error) {
    if (!(error instanceof SiteError)) throw error;
    onError(error);
  }
}

/** Reads the whole site, and says what is wrong with it. It takes long, and holds its thread meanwhile. */
export function checkSite(
  site: Site,
  onProgress?: (pages: number) => void,
  oldAddresses: OldAddresses = new Map(),
): CheckReport {
  const found = new Map<string, Finding>();
  // An included file or a sitemap is met once for every page that uses it.
  const add = (findings: Iterable<Finding>): void => {
    for (const one of findings) found.set(`${one.file} ${one.line} ${one.message}`, one);
  };
  add(site.aggregations.failures().map((error) => fromError('configuration', error)));
  add([...findOmissions(site.folder)].map(fromOmission));
  for (const aggregation of site.aggregations.all()) add(checkAggregation(site, aggregation));

  let pages = 0;
  const onError = (error: SiteError): void => add([fromError('unreadable', error)]);
  for (const sources of [webPages(site, site.options.webcontent, onError), site.aggregationPages()]) {
    for (const page of sources) {
      add(checkAddress(site, page));
      for (const variant of page.variants) add(checkVariant(site, oldAddresses, page, variant));
      pages++;
      onProgress?.(pages);
    }
  }
  const findings = [...found.values()].sort(
    (a, b) => a.file.localeCompare(b.file, 'en') || (a.line ?? 0) - (b.line ?? 0),
  );
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return { pages, errors, warnings: findings.length - errors, findings };
}
