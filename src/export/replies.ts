import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { NO_LINK } from '../site/pages/fragment.ts';
import { encodePath } from '../site/files/names.ts';
import { linkResolver } from '../site/rendering/links.ts';
import { linkToFiles } from './html-links.ts';
import type { ExportServer } from './open.ts';
import { writeRedirectPage } from './redirect-pages.ts';

export interface FileRequest {
  /** Encoded, with its query, and from the base URL. */
  address: string;
  /** The name that it is to be written under. */
  file: string;
  /** For the error page. */
  status?: number;
  /** Whole URLs of files that turned out not to exist, so that HTML must not link to them. */
  missing?: ReadonlySet<string>;
}

/** Up to this length, a reply is held in memory. */
const LONGEST_HELD = 4_000_000;

/** `stream/consumers` goes by way of a Blob, which takes longer than most replies do. */
async function readWhole(stream: Readable): Promise<Buffer> {
  const chunks: Buffer[] = [];
  await finished(stream.on('data', (chunk: Buffer) => chunks.push(chunk)));
  return Buffer.concat(chunks);
}

/**
 * What the server sends, ready to be written. Undefined where it has no such format, or redirects in one that cannot
 * say so.
 */
export async function readReply(
  { app, services: { site }, warnings }: ExportServer,
  { address, file, status = 200, missing }: FileRequest,
): Promise<Buffer | Readable | undefined> {
  const { baseUrl = '' } = site.options;
  const logged = warnings.length;
  const reply = await app.inject({ url: new URL(baseUrl).pathname + address, payloadAsStream: true });
  const { statusCode, headers } = reply;
  const isHtml = file.endsWith('.html');
  const toLink = (url: string): string => {
    const link = site.toLink(url);
    return missing?.has(link) ? NO_LINK : link;
  };
  if (statusCode === status) {
    const isShort = Number(headers['content-length']) <= LONGEST_HELD;
    if (!isHtml) return isShort ? readWhole(reply.stream()) : reply.stream();
    const html = (await readWhole(reply.stream())).toString();
    const linking = { toLink, fromTop: linkResolver(site, baseUrl, '') };
    return Buffer.from(linkToFiles(html, baseUrl + encodePath(file), linking));
  }

  reply.stream().resume();
  if (statusCode === 404 || statusCode === 406) return undefined;
  if (headers.location === undefined)
    throw new Error(warnings.splice(logged)[0] ?? `The server answers with the status ${statusCode}.`);
  return isHtml ? writeRedirectPage(toLink(new URL(headers.location, baseUrl).href)) : undefined;
}
