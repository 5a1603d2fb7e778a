import type { ActionContext } from '../negotiation/index.ts';
import type { PageSummary } from '../site/pages/page.ts';
import type { Visit } from '../site/rendering/visit.ts';
import type { Site } from '../site/site.ts';

/** The skin and language of a request, for a page or for a view that has none. Only values that exist are carried on. */
export function readVisit(site: Site, context: ActionContext, page?: PageSummary): Visit {
  const { skins, aggregations } = site;
  const allowed = page?.aggregation ? aggregations.find(page.aggregation)?.skins : undefined;
  const wishes = { own: page?.webskin, allowed };
  const skin = skins.choose({ ...wishes, asked: context.query.n });
  const { locales } = context.request.server.negotiation.views;
  const options = {
    n: context.query.n && skin !== skins.choose(wishes) ? skin.code : undefined,
    l: context.languages.asked([...(page?.languages ?? []), ...locales, ...skinLanguages({ skin })]),
  };
  return { baseUrl: context.baseUrl, skin, options };
}

export function skinLanguages({ skin }: Pick<Visit, 'skin'>): string[] {
  return [...skin.headers, ...skin.footers, ...skin.banners].flatMap((file) => file.language ?? []);
}

/** For what is kept or passed on, such as a feed, and must not carry one reader's choices. */
export function plainVisit(site: Site, baseUrl: string, page: PageSummary): Visit {
  const allowed = page.aggregation ? site.aggregations.find(page.aggregation)?.skins : undefined;
  return { baseUrl, skin: site.skins.choose({ own: page.webskin, allowed }), options: {} };
}
