import { NOT_FOUND_NAME, type PageSource } from '../pages/page-source.ts';
import type { Site } from '../site.ts';
import { findRuling } from './redirects.ts';
import { RuleChoice } from './rule-choice.ts';
import type { SiteAddress } from './site-address.ts';

function findNamedByRule(site: Site, address: SiteAddress, baseUrl: URL): PageSource | undefined {
  const ruling = findRuling(site, address, { baseUrl });
  const declared = site.ruleFiles
    .findHtaccess(address.segments)
    .findLast((file) => file.errorPage)?.errorPage;
  const target = declared && new RuleChoice(site, address, baseUrl).locate(declared).target;
  const found = [
    ruling && ruling.status >= 400 ? ruling.destination : undefined,
    target && site.addresses.resolve(target.segments, target.isFolder),
  ];
  return found.flatMap((destination) => (destination && 'page' in destination ? destination.page : []))[0];
}

/** The site's own page for an address that leads nowhere: the one that a rule names, or the nearest up the path. */
export function findErrorPage(site: Site, address: SiteAddress, baseUrl: URL): PageSource | undefined {
  const named = findNamedByRule(site, address, baseUrl);
  if (named) return named;
  const { folder, options, webPages } = site;
  let nearest = webPages.find([NOT_FOUND_NAME]);
  let path: string | undefined = options.webcontent;
  for (const [index, name] of address.segments.entries()) {
    path = folder.findFolder([name], path);
    if (path === undefined) break;
    nearest = webPages.find([...address.segments.slice(0, index + 1), NOT_FOUND_NAME]) ?? nearest;
  }
  return nearest;
}
