import { toLanguage } from '../language-tags.ts';
import { expandRoot, ROOT, toLinkKey } from '../pages/link-keys.ts';
import type { Markup } from '../pages/markup.ts';

/** The other pages that a page's head names, as `toLinkKey` spells their paths. */
export interface PageRelations {
  /** Its canonical address, where that is not its own. */
  canonical?: string;
  /** Those that it names by `hreflang`. */
  alternates?: string[];
}

/** `/docs/guide` less `/docs`. */
function withoutStart(key: string, start: string): string {
  return start !== '' && `${key}/`.startsWith(`${start}/`) ? key.slice(start.length) || '/' : key;
}

/** `file` is the page's path from the top of the pages, encoded. It looks at no other file. */
export function readRelations(
  { headLinks }: Markup,
  file: string,
  { language, baseUrl }: { language: string; baseUrl: string | undefined },
): PageRelations {
  const read = (relation: string): { key: string; language: string | undefined }[] =>
    headLinks.flatMap(({ attributes: { rel = '', href, hreflang, type } }) => {
      const isNamed = rel.toLowerCase().split(/\s+/).includes(relation) && (!type || /html/i.test(type));
      const url = isNamed && href && URL.parse(expandRoot(href), ROOT + file);
      return url ? { key: toLinkKey(url.pathname) + url.search, language: toLanguage(hreflang) } : [];
    });
  const alternates = read('alternate').filter((link) => link.language !== undefined);
  const [canonical] = read('canonical');
  if (!canonical && alternates.length === 0) return {};

  const own = toLinkKey(file);
  const basePath = toLinkKey(URL.parse(baseUrl ?? '')?.pathname ?? '').replace(/^\/$/, '');
  // A site that was built for a sub-path shows that path where a page names itself.
  const self = alternates.find(
    (link) => link.language === language && (own === '/' || link.key.endsWith(own)),
  );
  const start = self
    ? self.key.slice(0, self.key.length - own.replace(/^\/$/, '').length).replace(/^\/$/, '')
    : basePath;
  const others = [...new Set(alternates.map(({ key }) => withoutStart(key, start)))].filter(
    (key) => key !== own,
  );
  const named = canonical && withoutStart(canonical.key, basePath);
  // A template that names the home page on every page is a mistake, and would leave a search one result.
  const isOther = named !== undefined && named !== own && named !== '/';
  return { ...(isOther && { canonical: named }), ...(others.length > 0 && { alternates: others }) };
}
