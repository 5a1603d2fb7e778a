import { findDestination } from '../../site/rendering/links.ts';
import { isTiff, type Upload } from '../../store/records/uploads.ts';
import type { StaffServices } from '../staff-services.ts';
import type { SiteServices } from '../site-services.ts';

// Any will do, since only the path of a local address is wanted.
const BASE_URL = 'http://site.invalid/';

/** The site's own file that the `logo` setting names. */
function findLogoFile({ site, appearance: { logo } }: SiteServices): string | undefined {
  const url = logo && URL.parse(logo, BASE_URL)?.href;
  const found = url ? findDestination(site, url, BASE_URL) : undefined;
  return found && 'asset' in found ? found.asset : undefined;
}

/** Where browsers get the logo. Most of them cannot show a TIFF. */
export function findLogoAddress(services: SiteServices): string | undefined {
  const { logo } = services.appearance;
  return isTiff(logo ?? '') && findLogoFile(services) ? '/files/logo' : logo;
}

export async function findLogoUpload(services: StaffServices): Promise<Upload | undefined> {
  const file = findLogoFile(services);
  return file === undefined ? undefined : services.uploads.records.at(file);
}
