import { escapeUTF8 } from 'entities';
import { writeTag } from '../../html/write.ts';
import { directivesFrom, isList, type Directives } from '../pages/directives.ts';
import type { PageSummary } from '../pages/page.ts';
import type { Site } from '../site.ts';
import { writeOptions, type Visit } from './visit.ts';

export type DirectiveValues = Parameters<typeof directivesFrom>[0];

// Counts from SobekCM's database, and the parts of a custom home that the frame supplies here.
const EMPTY_ON_HOMES = {
  ITEMS: '',
  TITLES: '',
  PAGES: '',
  HEADER: '',
  FOOTER: '',
  MAINMENU: '',
  HIGHLIGHT: '',
};

const longDates = new Map<string, Intl.DateTimeFormat>();

function longDate(time: string, language: string): string {
  const format =
    longDates.get(language) ??
    new Intl.DateTimeFormat([language, 'en'], { dateStyle: 'full', timeZone: 'UTC' });
  longDates.set(language, format);
  return format.format(new Date(time));
}

/** The directives that mean the same in a page and in a skin. */
export function visitDirectives(visit: Visit): DirectiveValues {
  const options = writeOptions(visit);
  const skin = escapeUTF8(visit.skin.code);
  return {
    BASEURL: visit.baseUrl,
    URLOPTS: options,
    '?URLOPTS': options && `?${options}`,
    '&URLOPTS': options && `&${options}`,
    WEBSKIN: skin,
    INTERFACE: skin,
  };
}

/** SobekCM rounds a tab with two images. A skin that has none gets its tabs from CSS alone. */
function tabEnd(site: Site, { skin, baseUrl }: Visit, image: string): string {
  const file = skin.folder && site.folder.findFile(['tabs', `${image}.gif`], skin.folder);
  return file
    ? writeTag('img', { class: 'tab_image', src: baseUrl + site.addresses.ofAsset(file), alt: '' })
    : '';
}

export function pageDirectives(
  site: Site,
  visit: Visit,
  page: Pick<PageSummary, 'kind' | 'modified' | 'language'>,
  more: DirectiveValues = {},
): Directives {
  // Most pages have no directive at all.
  let directives: Directives | undefined;
  return (name) =>
    isList(name)
      ? (visit.lists?.get(name) ?? '')
      : (directives ??= directivesFrom({
          ...visitDirectives(visit),
          TABSTART: () => `${tabEnd(site, visit, 'cLD')}<span class="tab">`,
          TABEND: () => `</span>${tabEnd(site, visit, 'cRD')}`,
          SELECTED_TABSTART: () => `${tabEnd(site, visit, 'cLD_s')}<span class="tab_s">`,
          SELECTED_TABEND: () => `</span>${tabEnd(site, visit, 'cRD_s')}`,
          LASTMODIFIED: () => longDate(page.modified, page.language),
          ...(page.kind === 'home' && EMPTY_ON_HOMES),
          ...more,
        }))(name);
}
