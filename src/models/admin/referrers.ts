import Type, { type Static } from 'typebox';
import { listItem } from '../pages/model.ts';
import { ADDRESS, objectOf, TEXT } from '../schemas.ts';
import type { SiteServices } from '../site-services.ts';

export const REFERRERS = Type.Array(objectOf({ id: TEXT, title: TEXT, url: ADDRESS }));

/** The pages that link to an address with one of these keys. */
export async function listReferrers(
  { site, catalog }: SiteServices,
  baseUrl: string,
  linkKeys: string[],
): Promise<{ total: number; items: Static<typeof REFERRERS> }> {
  const { total, items } = await catalog.findReferrers(linkKeys);
  const pages = items.map((summary) => listItem(site, baseUrl, summary));
  return { total, items: pages.map(({ id, shortTitle, url }) => ({ id, title: shortTitle, url })) };
}
