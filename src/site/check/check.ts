import { worded } from '../../formats/wording.ts';
import type { Aggregation } from '../aggregations/aggregation.ts';
import { filesIn } from '../aggregations/scan.ts';
import { encodePath, nameOf } from '../files/names.ts';
import { SiteError } from '../files/site-error.ts';
import type { OldAddresses } from '../pages/moved-page.ts';
import type { PageSource } from '../pages/page-source.ts';
import { isFragment } from '../pages/page.ts';
import { findOmissions } from '../publishing/survey.ts';
import type { Site } from '../site.ts';
import { checkDialects } from './dialects.ts';
import { finding, fromError, type Finding } from './finding.ts';
import { fromOmission } from './omissions.ts';
import { checkVariant, type SiteCheck } from './page.ts';
import { checkRules } from './rules.ts';
import { checkSources } from './sources.ts';

export interface CheckReport {
  pages: number;
  errors: number;
  warnings: number;
  /** By file, then by line. */
  findings: Finding[];
}

const FEWEST_FOR_BASE_PATH = 5;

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
  const { url } = site.addresses.of(page);
  const isHome =
    site.webPages.hasHomeName(page) && site.routes.read(page.segments.slice(0, -1)) !== undefined;
  // This is the address that a static host also answers: a folder's without its slash, or a page's without `.html`.
  const segments = isHome ? page.segments.slice(0, -1) : page.segments;
  // A browser that asks for `/users` is sent on to the site's folder.
  if (!site.addresses.isProducts(segments) || (isHome && segments.at(-1) === 'users')) return;
  const bare = encodePath(segments.join('/'));
  const advice = site.options.namespace ? '' : ' The "namespace" setting can move the route.';
  const detail = `/${bare} is hidden by Variorum's own route, so the page is at /${url}.${advice}`;
  yield finding('hidden', file, worded('problems.check.reserved', detail, { bare, url }));
}

/** Many links that are broken in one way are one mistake. */
function* adviseOnBasePath(site: Site, counts: Map<string, number>): Generator<Finding> {
  const [path, count = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  if (path === undefined || count < FEWEST_FOR_BASE_PATH) return;
  const detail = `The site seems to be built for ${path}. Serve and check it with a --base-url that ends so.`;
  yield finding(
    'base-url',
    site.options.webcontent || '.',
    worded('problems.check.basePath', detail, { path }),
  );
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

  add(checkSources(site));
  add(checkDialects(site));
  add(checkRules(site));

  const basePaths = new Map<string, number>();
  const [included, fragments] = [new Set<string | undefined>(), new Set<string | undefined>()];
  const check: SiteCheck = {
    site,
    oldAddresses,
    onBasePath: (path) => basePaths.set(path, (basePaths.get(path) ?? 0) + 1),
    onPage(page) {
      for (const { file } of page.includes) if (file !== page.file) included.add(file);
      if (isFragment(page)) fragments.add(page.file);
    },
  };
  let pages = 0;
  const onError = (error: SiteError): void => add([fromError('unreadable', error)]);
  for (const sources of [webPages(site, site.options.webcontent, onError), site.aggregationPages()]) {
    for (const page of sources) {
      add(checkAddress(site, page));
      for (const variant of page.variants) add(checkVariant(check, page, variant));
      pages++;
      onProgress?.(pages);
    }
  }
  add(adviseOnBasePath(site, basePaths));
  const parts = new Set([...fragments].filter((file) => included.has(file)));
  pages -= parts.size;
  const isNeedless = ({ kind, file }: Finding): boolean => kind === 'missing-title' && parts.has(file);
  const findings = [...found.values()]
    .filter((one) => !isNeedless(one))
    .sort((a, b) => a.file.localeCompare(b.file, 'en') || (a.line ?? 0) - (b.line ?? 0));
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return { pages, errors, warnings: findings.length - errors, findings };
}
