import { isTiff, type Upload } from '../../store/records/uploads.ts';
import { toFileMoveId } from '../../store/records/file-moves.ts';
import type { SiteServices } from '../site-services.ts';

/** The number of the upload that had this address, which is relative to the base URL, until it was replaced. */
export function findRenamed({ moves }: SiteServices, address: string): number | undefined {
  const id = moves.findById(toFileMoveId(address));
  return id === undefined ? undefined : Number(id.slice('files/'.length));
}

/** Where an upload's old address leads. A page may show it as a picture, and most browsers cannot show a TIFF. */
export function findNewAddress({ site }: SiteServices, oldAddress: string, { id, path }: Upload): string {
  return isTiff(path) && !isTiff(oldAddress) ? `files/${id}/preview` : site.addresses.ofAsset(path);
}
