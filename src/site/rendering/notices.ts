import { escapeUTF8 } from 'entities';
import { writeFragment } from '../pages/fragment.ts';
import { readMarkup } from '../pages/markup.ts';
import type { Site } from '../site.ts';
import { linkResolver } from './links.ts';
import { pageDirectives } from './page-directives.ts';
import type { Visit } from './visit.ts';

export type Notice = 'missing' | 'noresults';

/** The site's own text for a page that is not found, or for a search that finds nothing. */
export function writeNotice(site: Site, visit: Visit, notice: Notice): string | undefined {
  const { webcontent, language } = site.options;
  // Older versions of SobekCM kept the not-found text in default.html.
  const stems = notice === 'missing' && webcontent ? [notice, 'default'] : [notice];
  const found = site.remember(`notice ${notice}`, () => {
    const names = stems.flatMap((stem) => [`${stem}.html`, `${stem}.htm`]);
    const file = names.map((name) => site.folder.findFile([name], webcontent)).find(Boolean);
    if (file === undefined) return undefined;
    const { text, modified } = site.folder.read(file);
    return { body: readMarkup(text, file).body, modified };
  });
  if (!found) return undefined;

  const known = pageDirectives(site, visit, {
    kind: 'page',
    modified: found.modified.toISOString(),
    language,
  });
  // The others offer results from other servers, in parts that they also show or hide.
  const directives = (name: string): string =>
    known(name) ??
    (name.endsWith('DISPLAY') ? 'none' : name === 'BASENAME' ? escapeUTF8(site.options.name) : '');
  return writeFragment(found.body, directives, linkResolver(site, visit.baseUrl, ''));
}
