import { escapeUTF8 } from 'entities';
import { cutMainContent } from '../content/write.ts';
import { ifReadable } from '../files/site-error.ts';
import { findErrorPage } from '../hosting/error-page.ts';
import { findOwnBaseUrl } from '../hosting/redirects.ts';
import { readSiteAddress } from '../hosting/site-address.ts';
import { writeFragment } from '../pages/fragment.ts';
import type { Page } from '../pages/page.ts';
import type { Site } from '../site.ts';
import { readPageFile } from '../sources/read.ts';
import { linkResolver } from './links.ts';
import { hasOwnDesign, writeOwnDocument, type OwnDocument } from './own-design.ts';
import { pageDirectives } from './page-directives.ts';
import type { Visit } from './visit.ts';

export type Notice = 'missing' | 'noresults';

/** `path` is what was asked for, from the base URL. */
function readNotFoundPage(site: Site, { baseUrl }: Visit, path: string): Page | undefined {
  const base = URL.parse(baseUrl) ?? findOwnBaseUrl(site);
  const source = ifReadable(() => findErrorPage(site, readSiteAddress(path), base));
  return source && ifReadable(() => site.readSharedPage(source));
}

function writeNotFoundContent(site: Site, visit: Visit, path: string): string | undefined {
  const page = readNotFoundPage(site, visit, path);
  if (!page) return undefined;
  const directives = pageDirectives(site, visit, page.summary);
  const content = cutMainContent(page.markup, page.main);
  return writeFragment(content, directives, linkResolver(site, visit.baseUrl, page.summary.linkBase));
}

/** The site's own 404.html, where it has a design of its own. */
export function writeNotFoundDocument(site: Site, visit: Visit, path: string): OwnDocument | undefined {
  const page = readNotFoundPage(site, visit, path);
  return page && hasOwnDesign(site, page, visit.options.n)
    ? writeOwnDocument(site, visit, page, path)
    : undefined;
}

/** The site's own text for a page that is not found, or for a search that finds nothing. */
export function writeNotice(site: Site, visit: Visit, notice: Notice, path: string): string | undefined {
  const { webcontent, language } = site.options;
  // Older versions of SobekCM kept the not-found text in default.html.
  const stems = notice === 'missing' && webcontent ? [notice, 'default'] : [notice];
  const found = site.remember(`notice ${notice}`, () => {
    // These are SobekCM's own file names, and so are always HTML.
    const names = stems.flatMap((stem) => [`${stem}.html`, `${stem}.htm`]);
    const file = names.map((name) => site.folder.findFile([name], webcontent)).find(Boolean);
    if (file === undefined) return undefined;
    const { body, modified } = readPageFile(site.folder, file);
    return { body, modified };
  });
  if (!found) return notice === 'missing' ? writeNotFoundContent(site, visit, path) : undefined;

  const known = pageDirectives(site, visit, {
    kind: 'page',
    modified: found.modified.toISOString(),
    language,
  });
  // SobekCM's further directives offer results from other servers. They are emptied, and the parts around them hidden.
  const directives = (name: string): string =>
    known(name) ?? (name.endsWith('DISPLAY') ? 'none' : name === 'BASENAME' ? escapeUTF8(site.name) : '');
  return writeFragment(found.body, directives, linkResolver(site, visit.baseUrl, ''));
}
