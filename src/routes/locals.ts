import { parseIsoDate } from '../formats/iso-date.ts';
import { nameFolder } from '../models/frame/navigation.ts';
import type { FolderHomes } from '../models/search/folder-names.ts';
import { readKnownLanguage } from '../negotiation/views/locale.ts';
import type { ActionContext, Locals, ViewContext } from '../negotiation/index.ts';
import { writeColorStyles } from '../site/appearance.ts';
import { pickLocalised } from '../site/language-tags.ts';
import { writeNotFoundDocument, writeNotice, type Notice } from '../site/rendering/notices.ts';
import { writeSkinFrame, type FrameContent, type SkinFrame } from '../site/rendering/skin-frame.ts';
import { withOptions, type Visit } from '../site/rendering/visit.ts';
import { NO_SKIN } from '../site/skins/skins.ts';
import { VERSION } from '../version.ts';
import { findLogoAddress } from '../models/files/logo.ts';
import { READ_FILES_SOURCE, type SiteServices } from '../models/site-services.ts';
import { BUNDLED_ASSETS } from '../models/reserved.ts';
import { chooseFrameLanguage, visitOf } from '../models/reader.ts';
import { languageLocals } from './languages.ts';
import { maySeeSite } from './private-site.ts';
import { readerOf } from './reading.ts';
import type { PageView } from '../models/frame/page-view.ts';
import { NO_LINK } from '../site/pages/fragment.ts';

type FrameParts = Pick<FrameContent, 'banner' | 'breadcrumbs' | 'account'>;

/** A skin as a layout needs it. `kind` says which frame to draw. */
function skinView(
  { site }: SiteServices,
  view: ViewContext,
  context: ActionContext,
  visit: Visit,
  page?: PageView,
): object {
  const { skin, baseUrl } = visit;
  const toUrls = (files: (string | undefined)[]): string[] =>
    files.flatMap((file) => (file === undefined ? [] : baseUrl + site.addresses.ofAsset(file)));
  const aggregation = page?.model.aggregation ?? null;
  const frame = (parts: FrameParts): SkinFrame =>
    writeSkinFrame(site, visit, chooseFrameLanguage(site, readerOf(context), visit), {
      ...parts,
      aggregation,
      mode: view.name === 'search/list' ? 'results' : aggregation ? 'aggregation' : '',
      version: `Variorum ${VERSION}`,
      inLanguage: (l) => context.link({ l, variant: undefined }),
    });
  return {
    code: skin.code,
    // Without a header of its own, a skin only adds to the built-in one.
    kind: skin.headers.length > 0 ? 'sobekcm' : skin === NO_SKIN && page ? 'none' : 'built-in',
    stylesheets: toUrls([
      skin.stylesheet,
      aggregation ? site.aggregations.find(aggregation)?.stylesheet : undefined,
    ]),
    hasFooter: skin.footers.length > 0,
    banner: toUrls([
      pickLocalised(skin.banners, visit.options.l ?? site.options.language, site.options.language)?.file,
    ])[0],
    scripts: toUrls([skin.script]),
    frame,
  };
}

/** What every template of a site has on `view`. */
export function siteLocals(services: SiteServices): Locals {
  const { site } = services;
  return (view, context) => {
    const { description, appearance } = services;
    const { page } = view as { page?: PageView };
    const visit = page?.visit ?? visitOf(site, readerOf(context));
    const { baseUrl, options } = visit;
    const isPlain = options.n === undefined && options.l === undefined;
    const toUrl = (address: string): string =>
      URL.parse(address.replace(/^\/(?!\/)/, './'), baseUrl)?.href ?? baseUrl;
    const logo = findLogoAddress(services);
    context.dependsOn(READ_FILES_SOURCE);
    return {
      site: {
        // A name that is no setting is taken from the pages' titles.
        name: maySeeSite(context.request) ? site.name : site.options.name,
        description,
        logo: logo && toUrl(logo),
        menu: appearance.menu
          ?.map(({ title, url }) => ({ title, url: site.toLink(toUrl(url)) }))
          .filter(({ url }) => url !== NO_LINK),
        footer: appearance.footer,
        colorStyles: writeColorStyles(appearance.colors),
        hasAggregations: site.remember('has aggregations', () => site.aggregations.all().length > 0),
        hasHistory: site.options.history,
        aggregationName: (code: string) => site.aggregations.nameOf(code),
      },
      skin: skinView(services, view, context, visit, page),
      urlOptions: options,
      href: (path: string = '', query?: Record<string, string | undefined>) =>
        isPlain ? view.url(path, query) : withOptions(view.url(path), visit, query),
      ...languageLocals(site, visit, view, context),
      filterLabel(name: string, value: string, homes?: FolderHomes): string {
        if (name === 'aggregation') return site.aggregations.nameOf(value);
        if (name === 'folder') return nameFolder(site, value, view.locale, visit, homes);
        if (name === 'since' || name === 'until') return parseIsoDate(value) ? view.date(value) : value;
        const language = name === 'language' ? readKnownLanguage(value) : undefined;
        return language ? view.languageName(language) : value;
      },
      asset: (name: string) => baseUrl + site.routes.locate(`${BUNDLED_ASSETS}/${name}`),
      isExported: site.options.exportedFormats !== undefined,
      hasFormat: (extension: string) => site.options.exportedFormats?.includes(extension) ?? true,
      toLink: site.toLink,
      routePrefix: site.routes.prefix,
      notFoundDocument: () => writeNotFoundDocument(site, visit, context.request.url),
      notice: (notice: Notice) => writeNotice(site, visit, notice, context.request.url),
      isPrivateSite: context.request.server.settings.private === true,
      maySeeSite: () => maySeeSite(context.request),
    };
  };
}
