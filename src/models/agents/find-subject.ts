// What an address leads to for an agent. It can only be a published page or file, so no route of the staff's is in reach.
import { Problem } from '../../negotiation/index.ts';
import type { Destination, PageDestination } from '../../site/addresses.ts';
import { encodePath } from '../../site/files/names.ts';
import { ifReadable } from '../../site/files/site-error.ts';
import { findRuling } from '../../site/hosting/redirects.ts';
import { locateInSite, type SiteAddress } from '../../site/hosting/site-address.ts';
import { followStub } from '../../site/hosting/stubs.ts';
import type { Upload } from '../../store/records/uploads.ts';
import { findPublicFile } from '../files/offers.ts';
import { toId } from '../inputs.ts';
import type { PublicFiles, SiteServices } from '../site-services.ts';

/** `url` is the address after all redirects, whose query and fragment count. */
export type ReadSubject = { url: URL } & (PageDestination | { path: string; upload: Upload | undefined });

export interface SubjectSources extends Pick<PublicFiles, 'records'> {
  services: SiteServices;
  baseUrl: URL;
}

const MOST_REDIRECTS = 16;

/** What `/pages/{id}` and `/files/{id}` name, with any action or format, or the old address of a replaced upload. */
async function findByRecord(
  { services: { site, moves }, records, baseUrl }: SubjectSources,
  { segments }: SiteAddress,
): Promise<Destination | URL | undefined> {
  const [entity, id = ''] = site.routes.read(segments) ?? [];
  const page = entity === 'pages' && id && (site.findPage(id) ?? site.findPage(moves.findById(id) ?? ''));
  if (page) return { page };
  const number = (entity === 'files' && toId(id)) || moves.findRenamedFile(encodePath(segments.join('/')));
  if (!number) return undefined;
  const { path } = await findPublicFile(site, { records }, number);
  // An upload may be a page, whose source is never sent as it is.
  return site.folder.sources.isPage(path)
    ? new URL(`./${site.addresses.ofAsset(path)}`, baseUrl)
    : { asset: path };
}

/** One step, in the order in which the routes take them. A URL is a redirect. */
async function findDestination(sources: SubjectSources, url: URL): Promise<Destination | URL | undefined> {
  const { services, baseUrl } = sources;
  const { site, moves } = services;
  const address = locateInSite(url, baseUrl);
  if (!address) throw new Problem(404, `It now leads to ${url.href}, which is outside this site.`);
  const { segments, isFolder } = address;
  if (site.routes.isClosed(segments)) return undefined;
  const old = segments.length === 0 && site.addresses.resolveMode(url.searchParams.get('m') ?? '');
  if (old) return old;
  const found = site.addresses.resolve(segments, isFolder);
  const made = found ? undefined : await findByRecord(sources, address);
  if (made) return made;
  const ruling = findRuling(site, address, { baseUrl, oldAddresses: moves.oldAddresses });
  if (!ruling) return found;
  if (ruling.status === 200) return ruling.destination;
  return ruling.status < 400 ? ruling.url : undefined;
}

/** A browser keeps the fragment when a redirect has none. */
function keepFragment(from: URL, to: URL): URL {
  return Object.assign(new URL(to), { hash: to.hash || from.hash });
}

export async function findSubject(sources: SubjectSources, asked: URL): Promise<ReadSubject | undefined> {
  const { services, records, baseUrl } = sources;
  const { site, moves } = services;
  let url = asked;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const found = await findDestination(sources, url);
    if (found instanceof URL) {
      url = keepFragment(url, found);
      continue;
    }
    if (!found) return undefined;
    if ('asset' in found) return { url, path: found.asset, upload: await records.at(found.asset) };

    const page = site.isLarge(found.page) ? undefined : ifReadable(() => site.readSharedPage(found.page));
    const isStub = page?.refreshTarget !== undefined;
    const target = isStub ? followStub(site, page, { baseUrl, oldAddresses: moves.oldAddresses }) : undefined;
    if (!target) return { url, ...found };
    const next = keepFragment(url, target.url);
    next.search ||= url.search;
    if (target.destination) return { url: next, ...target.destination };
    url = next;
  }
  return undefined;
}
