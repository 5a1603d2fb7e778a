import { findNewAddress } from '../models/files/renamed.ts';
import type { StaffServices } from '../models/staff-services.ts';
import { Problem, type DirectAnswer } from '../negotiation/index.ts';
import { encodePath } from '../site/files/names.ts';

/** Answers the old address of an upload that was replaced by a file of another name. */
export function answerRenamedFile(services: StaffServices, path: string): DirectAnswer | undefined {
  const address = encodePath(path);
  if (services.moves.findRenamedFile(address) === undefined) return undefined;
  return async (request, reply) => {
    const upload = await services.moves.findReplacement(address);
    if (!upload || !services.site.folder.stat(upload.path))
      throw new Problem(404, 'There is nothing at this address.');
    const newAddress = findNewAddress(services, address, upload);
    const { negotiation } = request.server;
    const { baseUrl } = negotiation.readContext(request, reply);
    // The old file can be restored, so no browser may remember this for good.
    return reply
      .headers({ ...negotiation.publicHeaders, 'cache-control': 'no-cache' })
      .redirect(baseUrl + newAddress, 301);
  };
}
