import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { exportSite } from '../../src/export/export-site.ts';
import { loadSettings, type GivenSettings } from '../../src/server/settings/settings.ts';
import { makeFolder, type Files } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { findBrokenLinks, listFiles } from './links.ts';

export const BASE_URL = 'https://example.org/docs/';
export const USUAL_FORMATS = ['html', 'json', 'xml', 'rss', 'md'];

export type ExportChoices = GivenSettings & { out?: string; formats?: string[] };

/** Exports new files, or a folder that exists, in this process. */
export async function exported(site: Files | string, choices: ExportChoices = {}) {
  const folder = typeof site === 'string' ? site : makeFolder(site);
  const {
    out = makeFolder(),
    formats = USUAL_FORMATS,
    baseUrl = BASE_URL,
    data = makeFolder(),
    ...given
  } = choices;
  const settings = loadSettings(folder, { ...given, baseUrl, data });
  const report = await exportSite(settings, { out, formats, onProgress: () => undefined });
  const text = (file: string) => readFileSync(join(out, file), 'utf8');
  const stamp = (file: string) => {
    const { ino, mtimeMs } = statSync(join(out, file));
    return `${ino} ${mtimeMs}`;
  };
  const files = listFiles(out);
  const stamps = new Map(files.map((file) => [file, stamp(file)]));
  return {
    folder,
    out,
    report,
    files,
    text,
    json: (file: string) => JSON.parse(text(file)),
    html: (file: string) => readHtml(text(file)),
    broken: () => [...findBrokenLinks(out, baseUrl).keys()].sort(),
    /** The same export once more. */
    again: (changes: ExportChoices = {}) => exported(folder, { ...choices, out, data, ...changes }),
    /** The files that are new or were written again since this export. */
    writtenSince: () => listFiles(out).filter((file) => stamps.get(file) !== stamp(file)),
  };
}

/** A page in a design of its own, which is served as it was written. */
export const designed = (title: string, body: string, head = ''): string =>
  `<!doctype html><html><head><title>${title}</title><link rel="stylesheet" href="site.css">${head}</head><body>${body}</body></html>`;
