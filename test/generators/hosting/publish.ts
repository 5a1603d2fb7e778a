import { lutimesSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../../support/files.ts';
import { makeSharedFolder } from '../../support/web-servers.ts';
import type { HostedSite } from './sites.ts';

const MONTH_MS = 30 * 24 * 60 * 60 * 1000;

/** Makes a host's top folder, with the site and its rules at the base path. */
export function publishSite(site: HostedSite, base: string): string {
  const root = makeSharedFolder();
  const folder = join(root, base);
  site.copyTo(folder, base);
  writeFiles(folder, site.writeRules(base).files);
  // A browser keeps nginx's files for a tenth of their age, so new ones would expire at random during the crawl.
  const published = new Date(Date.now() - MONTH_MS);
  for (const path of readdirSync(root, { recursive: true, encoding: 'utf8' }))
    lutimesSync(join(root, path), published, published);
  return root;
}
