import { ROOT } from '../../site/pages/link-keys.ts';
import { findDestination } from '../../site/rendering/links.ts';
import { isTiff, type Upload } from '../../store/records/uploads.ts';
import type { PublicFiles, SiteServices } from '../site-services.ts';

/** The site's own file that the `logo` setting names, or the number of the upload that has taken its place. */
function findLogo(services: SiteServices): { path: string } | { id: number } | undefined {
  const { site, appearance } = services;
  const url = appearance.logo && URL.parse(appearance.logo, ROOT);
  if (!url || !url.href.startsWith(ROOT)) return undefined;
  const found = findDestination(site, url.href, ROOT);
  if (found && 'asset' in found) return { path: found.asset };
  const id = services.moves.findRenamedFile(url.pathname.slice(1));
  return id === undefined ? undefined : { id };
}

/** Where browsers get the logo. Most of them cannot show a TIFF. */
export function findLogoAddress(services: SiteServices): string | undefined {
  const { logo } = services.appearance;
  return isTiff(logo ?? '') && findLogo(services) ? `/${services.site.routes.locate('files/logo')}` : logo;
}

export async function findLogoUpload(
  services: SiteServices,
  records: PublicFiles['records'],
): Promise<Upload | undefined> {
  const logo = findLogo(services);
  const upload = logo && (await ('id' in logo ? records.find(logo.id) : records.at(logo.path)));
  return upload?.isDeleted ? undefined : upload;
}
