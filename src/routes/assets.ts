import type { FastifyInstance } from 'fastify';
import { Problem, type DirectAnswer } from '../negotiation/index.ts';
import { NOTHING_HERE } from '../negotiation/problems.ts';
import { isWithin, joinNames } from '../site/files/names.ts';
import { ifReadable, isMissing } from '../site/files/site-error.ts';
import { hasContentHash } from '../site/hosting/hashed-names.ts';
import type { Site } from '../site/site.ts';
import { defineTargets } from '../staff/uploads/targets.ts';
import { sendFile, type FileSending } from './send-file.ts';

const IMMUTABLE = { 'cache-control': 'public, max-age=31536000, immutable' };
const SUFFIXES = { br: '.br', gzip: '.gz' };

/** Gives what sends one of the site's files. Under another address than its own, its name promises nothing. */
export function createAssetAnswer(
  app: FastifyInstance,
  site: Site,
): (file: string, place: { isAtOwnAddress: boolean }) => DirectAnswer {
  const { folder, options } = site;
  // Staff can replace what they upload, whatever its name looks like.
  const uploadFolders = [...defineTargets(app.settings.uploads).values()]
    .filter((target) => target.folder !== '')
    .map((target) => joinNames(options.webcontent, target.folder).toLowerCase());
  const isUpload = (file: string): boolean => uploadFolders.some((one) => isWithin(file.toLowerCase(), one));

  return (file, { isAtOwnAddress }) =>
    async (request, reply) => {
      const findCompressed: FileSending['findCompressed'] = (encoding) => {
        const wanted = file + SUFFIXES[encoding];
        return ifReadable(() => folder.findFile(wanted.split('/'))) === wanted
          ? folder.realPath(wanted)
          : undefined;
      };
      const isImmutable = isAtOwnAddress && hasContentHash(file) && !isUpload(file);
      try {
        return await sendFile(request, reply, folder.realPath(file), {
          headers: isImmutable ? IMMUTABLE : undefined,
          findCompressed,
        });
      } catch (error) {
        throw isMissing(error) ? new Problem(404, NOTHING_HERE) : error;
      }
    };
}
