import { isTiff, type Upload } from '../../store/records/uploads.ts';
import type { SiteServices } from '../site-services.ts';

/** Where an upload's old address leads. A page may show it as a picture, and most browsers cannot show a TIFF. */
export function findNewAddress({ site }: SiteServices, oldAddress: string, { id, path }: Upload): string {
  return isTiff(path) && !isTiff(oldAddress) ? `files/${id}/preview` : site.addresses.ofAsset(path);
}
