import { isRightToLeft } from '../../site/language-tags.ts';
import { expand } from '../../site/pages/directives.ts';
import type { Page } from '../../site/pages/page.ts';
import { pageDirectives } from '../../site/rendering/page-directives.ts';
import type { Visit } from '../../site/rendering/visit.ts';
import type { Site } from '../../site/site.ts';
import { variantUrl, writeHead } from '../pages/model.ts';
import type { PageModel } from '../pages/schemas.ts';
import type { ManualView } from './manual.ts';
import {
  ancestorsIn,
  findSitemap,
  listAncestors,
  listTabs,
  buildTree,
  type NavigationItem,
} from './navigation.ts';

/** What a layout needs of a page beyond its model. Templates have it as `view.page`. */
export interface PageView {
  model: PageModel;
  visit: Visit;
  /** HTML: the page's own links, styles, scripts and other meta tags. */
  head: string;
  windowTitle: string;
  /** The title that its author gave it. Without one there is no title box. */
  givenTitle: string | undefined;
  hasMainHeading: boolean;
  hasOwnStyles: boolean;
  declinesBanner: boolean;
  isSiteHome: boolean;
  /** Whether the layout must say so, as the page's own head does not. */
  needsNoindex: boolean;
  canonicalUrl: string | undefined;
  direction: string | undefined;
  bodyAttributes: [name: string, value: string][];
  ancestors: NavigationItem[];
  tabs: (language: string) => NavigationItem[];
  tree: NavigationItem[];
  treeWidth: number | undefined;
}

const ATTRIBUTE_NAME = /^[a-z][\w:.-]*$/;

export function pageView(
  site: Site,
  visit: Visit,
  page: Page,
  model: PageModel,
  manual?: ManualView,
): PageView {
  const { summary, markup } = page;
  const directives = pageDirectives(site, visit, summary);
  const aggregation = summary.aggregation ? site.aggregations.find(summary.aggregation) : undefined;
  const sitemap = findSitemap(site, summary.sitemap);
  const tree = buildTree(site, sitemap?.nodes ?? [], visit, summary.id);
  return {
    model,
    visit,
    head: writeHead(site, visit, page),
    windowTitle: page.windowTitle ? expand(page.windowTitle, directives) : model.title,
    givenTitle: page.givenTitle && model.shortTitle,
    hasMainHeading: markup.hasMainHeading,
    hasOwnStyles: markup.hasOwnStyles || aggregation?.stylesheet !== undefined,
    declinesBanner: summary.banner?.toUpperCase() === 'NONE',
    isSiteHome: summary.address.url === '',
    needsNoindex: page.source.isNoindex,
    canonicalUrl: markup.hasCanonicalLink ? undefined : variantUrl(model),
    // Markdown has no way to give a direction.
    direction: markup.htmlAttributes.dir ?? (manual && isRightToLeft(summary.language) ? 'rtl' : undefined),
    bodyAttributes: Object.entries(markup.bodyAttributes).flatMap(([name, value]) =>
      ATTRIBUTE_NAME.test(name) ? [[name, expand(value, directives)]] : [],
    ),
    ancestors:
      ancestorsIn(manual?.tree.length ? manual.tree : tree)?.filter(
        (item) => item.url?.split('?')[0] !== visit.baseUrl,
      ) ?? listAncestors(site, page.source, visit.options.l ?? summary.language, visit),
    tabs: (language) => (aggregation ? listTabs(site, aggregation, visit, language, summary.id) : []),
    tree,
    treeWidth: sitemap?.width,
  };
}
