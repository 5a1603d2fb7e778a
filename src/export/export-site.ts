import { join, resolve } from 'node:path';
import { digest } from '../catalog/changes/digests.ts';
import { listMediaTypes, openSite, realPath } from '../server/open-site.ts';
import { SettingError } from '../server/settings/fields.ts';
import type { Settings } from '../server/settings/settings.ts';
import { builtInFormats } from '../formats/index.ts';
import { detailOf } from '../formats/wording.ts';
import { BUNDLED_ASSETS } from '../models/reserved.ts';
import { registerFormats } from '../negotiation/registry.ts';
import { adviseOnStrayHtml } from '../site/check/no-pages.ts';
import { checkSources } from '../site/check/sources.ts';
import { pathWithin } from '../site/files/links.ts';
import { findOmissions } from '../site/publishing/survey.ts';
import type { Omission } from '../site/files/listing.ts';
import type { Site } from '../site/site.ts';
import { tryLock } from '../store/private-copy.ts';
import { Exporter, type ExportTally } from './exporter.ts';
import { EXPORTS_FOLDER, openExportServer, type ExportSettings } from './open.ts';
import { OutFolder, type FileCounts } from './out-folder.ts';
import { CONVERTED } from './page-files.ts';

export interface ExportOptions {
  out: string;
  /** Extensions. */
  formats: string[];
  /** Called every few seconds. The tally is undefined while the site is being read. */
  onProgress: (tally: ExportTally | undefined, files: FileCounts) => void;
}

export interface ExportReport extends ExportTally {
  files: FileCounts;
  warnings: string[];
  omissions: Omission[];
}

const PROGRESS_MS = 2000;
/** Only charts have these. */
const NOT_FOR_PAGES = ['png', 'jpg', 'timemap'];

function checkSettings(settings: Settings, formats: string[]): ExportSettings {
  const { baseUrl } = settings;
  if (settings.private)
    throw new SettingError('The site is "private", and a static host would show it to everyone.');
  if (baseUrl === undefined)
    throw new SettingError(
      '--base-url is missing. It is where the files will be, like https://example.org/docs/.',
    );
  const known = registerFormats(builtInFormats, listMediaTypes(settings))
    .map(({ extension }) => extension)
    .filter((extension) => !NOT_FOR_PAGES.includes(extension));
  const unknown = formats.find((format) => !known.includes(format));
  if (unknown !== undefined || formats.length === 0)
    throw new SettingError(`--formats takes ${known.join(', ')}, but not "${unknown ?? ''}".`);
  return { ...settings, baseUrl, exportedFormats: formats };
}

function checkPlace({ site, data }: Settings, out: string): void {
  const isInside = (outer: string, inner: string): boolean =>
    pathWithin(realPath(outer), realPath(inner)) !== undefined;
  if (isInside(site.root, out))
    throw new SettingError(`${out} lies inside the site, which would then publish its own export.`);
  if (isInside(out, data))
    throw new SettingError(
      `The data folder lies inside ${out}, which would publish it. Give another with --data.`,
    );
}

/** Under `auto` one HTML file, such as a search engine's proof of ownership, would take every page off the host. */
function refuseLossOfMarkdown(site: Site, out: OutFolder): void {
  const advice = adviseOnStrayHtml(site);
  const wasManual = out.hadFileEnding(`${BUNDLED_ASSETS}/manual.css`) || out.hadFileEnding(`.${CONVERTED}`);
  if (advice && wasManual)
    throw new Error(
      `${detailOf(advice.wording)} To remove those that were exported before, set it to "never".`,
    );
}

/** Writes a site as files for a static host. What fails is in the report, and the rest is still written. */
export async function exportSite(given: Settings, options: ExportOptions): Promise<ExportReport> {
  const { formats, onProgress } = options;
  const settings = checkSettings(given, formats);
  const root = resolve(options.out);
  checkPlace(settings, root);
  const site = openSite(settings);
  const findings = [...checkSources(site)];
  const lack = findings.find(({ severity }) => severity === 'error');
  // Otherwise a share that is not mounted would empty the export.
  if (lack) throw new Error(lack.message);
  const unlock = tryLock(join(settings.data, EXPORTS_FOLDER), digest(realPath(root)));
  if (!unlock) throw new Error(`Another export is writing into ${root}.`);
  const closers: (() => Promise<void>)[] = [async () => unlock()];
  try {
    const out = new OutFolder(root);
    refuseLossOfMarkdown(site, out);
    let tally: ExportTally | undefined = undefined;
    const progress = setInterval(() => onProgress(tally, out.counts), PROGRESS_MS);
    closers.unshift(
      async () => clearInterval(progress),
      async () => out.close(),
    );
    const server = await openExportServer(settings, out, (close) => closers.unshift(close));
    const exporter = new Exporter(server, out);
    tally = exporter.tally;
    await exporter.run();
    out.finish();
    const advice = findings.map(({ file, message }) => `${file}: ${message}`);
    const warnings = [...new Set([...advice, ...server.warnings])].filter(
      (warning) => !exporter.tally.failures.has(warning),
    );
    return { ...tally, files: out.counts, warnings, omissions: [...findOmissions(site.folder)] };
  } finally {
    for (const close of closers) await close();
  }
}
