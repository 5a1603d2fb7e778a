import { isAscii } from 'node:buffer';
import type { Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { mime } from '@fastify/send';
import { LRUCache } from 'lru-cache';
import { detectAssetEncoding, findPagesEncoding } from '../../site/files/asset-encoding.ts';
import { toStamp } from '../../site/files/folder.ts';

export interface OpenFile {
  path: string;
  handle: FileHandle;
  stats: Stats;
}

const PLAIN_TEXT = /^text\/|^application\/(?:javascript|json)$/;
/** These say their encoding themselves, so they get a label only when it could matter. */
const OTHER_TEXT = /[/+](?:xml|json)$|^application\/(?:x-subrip|x-tex|x-research-info-systems)$/;
/** A browser reads these in the encoding of the page that uses them. */
const PART_OF_A_PAGE = /^text\/css$|\/javascript$/;
const CHUNK_LENGTH = 48 * 1024;
const DECLARATION_LENGTH = 1024;
const LONGEST_SEARCH = 64 * 1024 * 1024;
const ESCAPE = 0x1b;

const known = new LRUCache<string, string>({ max: 5000 });

/** The first stretch that is not plain ASCII, after the file's start, where a declaration would be. */
async function readSample({ handle, stats }: OpenFile): Promise<Buffer | undefined> {
  const buffer = Buffer.allocUnsafe(CHUNK_LENGTH);
  let start = Buffer.alloc(0);
  for (let position = 0; position < Math.min(stats.size, LONGEST_SEARCH); position += CHUNK_LENGTH) {
    const { bytesRead } = await handle.read(buffer, 0, CHUNK_LENGTH, position);
    const chunk = buffer.subarray(0, bytesRead);
    if (!isAscii(chunk) || chunk.includes(0) || chunk.includes(ESCAPE)) {
      // The first such byte may be the chunk's last, and half of a character.
      const more = await handle.read(Buffer.alloc(DECLARATION_LENGTH), { position: position + bytesRead });
      return Buffer.concat([start, chunk, more.buffer.subarray(0, more.bytesRead)]);
    }
    if (position === 0) start = Buffer.from(chunk.subarray(0, DECLARATION_LENGTH));
  }
  return undefined;
}

async function addCharset(type: string, file: OpenFile, siteRoot: string): Promise<string> {
  const sample = await readSample(file);
  if (!sample) return PLAIN_TEXT.test(type) ? `${type}; charset=utf-8` : type;
  const encoding = await detectAssetEncoding(sample, {
    isPartOfPage: PART_OF_A_PAGE.test(type),
    findPagesEncoding: () => findPagesEncoding(file.path, siteRoot),
  });
  return `${type}; charset=${encoding}`;
}

/** Text is sent as it is, labelled with the encoding that it turns out to have. */
export async function findContentType(file: OpenFile, siteRoot: string): Promise<string> {
  const type = mime.getType(file.path) ?? 'application/octet-stream';
  if (!PLAIN_TEXT.test(type) && !OTHER_TEXT.test(type)) return type;
  const key = `${toStamp(file.stats)} ${file.path}`;
  const labelled = known.get(key) ?? (await addCharset(type, file, siteRoot));
  known.set(key, labelled);
  return labelled;
}
