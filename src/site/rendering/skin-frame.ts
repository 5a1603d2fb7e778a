import { escapeUTF8 } from 'entities';
import type { LocalisedFile } from '../aggregations/aggregation.ts';
import { pickLocalised } from '../language-tags.ts';
import { directivesFrom, expand, findDirectives } from '../pages/directives.ts';
import type { Site } from '../site.ts';
import { visitDirectives } from './page-directives.ts';
import { withOptions, type Visit } from './visit.ts';

/** What a skin's header and footer show of the page. The first three are HTML. */
export interface FrameContent {
  banner: string;
  breadcrumbs: string;
  account: string;
  aggregation: string | null;
  mode: string;
  version: string;
  /** The page's own address in a language. */
  inLanguage: (language: string) => string;
}

export interface SkinFrame {
  header: string;
  footer: string;
  /** The footer without the wrapper's end tag, for a layout that has left out the header. */
  footerAlone: string;
}

const CONTAINER_START = '<div id="container-inner">';

/** A header or a footer in one language, with the names of the directives in it. */
function readPart(
  site: Site,
  files: LocalisedFile[],
  language: string,
): { text: string; changed: number; names: string[] } {
  const file = pickLocalised(files, language, site.options.language)?.file;
  return site.remember(`frame ${file}`, () => {
    const source = file === undefined ? undefined : site.folder.read(file);
    const text = source?.text ?? '';
    const names = findDirectives(text).map(({ name }) => name);
    return { text, changed: source?.modified.getTime() ?? 0, names };
  });
}

/** When a skin's header or footer last changed, in milliseconds. */
export function findSkinChange(site: Site, { headers, footers }: Visit['skin'], language: string): number {
  return Math.max(readPart(site, headers, language).changed, readPart(site, footers, language).changed);
}

/** A skin's header and footer, with the wrapper that its CSS expects. Directives with no meaning here are empty. */
export function writeSkinFrame(site: Site, visit: Visit, language: string, content: FrameContent): SkinFrame {
  const { skin, baseUrl } = visit;
  const header = readPart(site, skin.headers, language);
  const footer = readPart(site, skin.footers, language);
  const directives = directivesFrom({
    ...visitDirectives(visit),
    SKINURL: () => `${baseUrl}${site.addresses.ofAsset(skin.folder ?? '')}/`,
    INSTANCENAME: escapeUTF8(site.name),
    BREADCRUMBS: content.breadcrumbs,
    MYSOBEK: content.account,
    BANNER: content.banner,
    VERSION: content.version,
    COLLCODE: escapeUTF8(content.aggregation ?? ''),
    MODE: content.mode,
    CONTACT: () => escapeUTF8(withOptions(`${baseUrl}contact`, visit)),
    ENGLISH: () => escapeUTF8(content.inLanguage('en')),
    FRENCH: () => escapeUTF8(content.inLanguage('fr')),
    SPANISH: () => escapeUTF8(content.inLanguage('es')),
  });
  const write = (text: string, container: string): string =>
    expand(text, (name) => (name === 'CONTAINER' ? container : (directives(name) ?? '')));
  const unless = (part: { names: string[] }, name: string, html: string): string =>
    part.names.includes(name) ? '' : html;
  return {
    header:
      unless(header, 'CONTAINER', CONTAINER_START) +
      write(header.text, CONTAINER_START) +
      unless(header, 'BANNER', content.banner),
    footer: write(footer.text, '</div>') + unless(footer, 'CONTAINER', '</div>'),
    footerAlone: write(footer.text, ''),
  };
}
