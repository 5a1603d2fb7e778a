import type { SiteServices } from '../models/site-services.ts';
import { Problem, type DirectAnswer } from '../negotiation/index.ts';
import { encodePath } from '../site/files/names.ts';
import { isTiff } from '../store/records/uploads.ts';
import { sendRedirect } from './redirects.ts';

/** Answers the old address of an upload that was replaced by a file of another name. */
export function answerRenamedFile({ site, moves }: SiteServices, path: string): DirectAnswer | undefined {
  const address = encodePath(path);
  if (moves.findRenamedFile(address) === undefined) return undefined;
  return async (request, reply) => {
    const upload = await moves.findReplacement(address);
    if (!upload || !site.folder.stat(upload.path))
      throw new Problem(404, 'There is nothing at this address.');
    // A page may show the old address as a picture, and most browsers cannot show a TIFF.
    const needsPreview = isTiff(upload.path) && !isTiff(address);
    const newAddress = needsPreview
      ? site.routes.locate(`files/${upload.id}/preview`)
      : site.addresses.ofAsset(upload.path);
    const { baseUrl } = request.server.negotiation.readContext(request, reply);
    return sendRedirect(request, reply, baseUrl + newAddress, 301);
  };
}
