// A page's ETags start with a version of its file, so that any of them can be the `If-Match` of a write. A rebuild
// changes the file without changing every format. Each format therefore names the version at which it last changed.
import type { PageDating } from '../../catalog/changes/page-states.ts';
import { readVersions } from '../../negotiation/conditions.ts';
import type { Format } from '../../negotiation/index.ts';
import { ifReadable } from '../../site/files/site-error.ts';
import { toVersion } from '../../site/pages/version.ts';
import type { SiteServices } from '../site-services.ts';

/** Follows the version in the ETag of what holds nothing from outside the main content and the metadata. */
const MAIN_MARK = '.main';
const FORMATS_WITH_BODY = ['json', 'xml'];

export function chooseTagVersion(
  ownText: string,
  dating: PageDating,
  { extension }: Format,
  { hasWholeBody, ownFormat }: { hasWholeBody: boolean; ownFormat: string | undefined },
): string {
  if (extension === 'html' || extension === ownFormat) return toVersion(ownText);
  const hasBody = hasWholeBody && FORMATS_WITH_BODY.includes(extension);
  return hasBody ? dating.bodyMark.version : dating.contentMark.version + MAIN_MARK;
}

/** The present versions of a page's files for which an `If-Match` has an ETag that is still good. */
export async function findTaggedVersions(
  { site, states }: SiteServices,
  id: string,
  header: string,
): Promise<string[]> {
  const source = site.findPage(id);
  const named = readVersions(header);
  const versions: string[] = [];
  for (const variant of source?.variants ?? []) {
    const text = ifReadable(() => variant.file && site.folder.read(variant.file).text);
    if (!source || text === undefined || named.includes(toVersion(text))) continue;
    const page = ifReadable(() => site.readSharedPage(source, variant));
    if (!page) continue;
    const { dating } = await states.date(page);
    if (!dating) continue;
    const { bodyMark, contentMark } = dating;
    const isGood =
      header.includes(`"${bodyMark.version}.`) || header.includes(`"${contentMark.version}${MAIN_MARK}.`);
    if (isGood) versions.push(toVersion(page.ownText));
  }
  return versions;
}
