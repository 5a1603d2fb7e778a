import { toLanguage } from '../language-tags.ts';
import type { Site } from '../site.ts';
import { HTML_ENDING, toLinkKey } from './link-keys.ts';
import type { PageSource } from './page-source.ts';

/** The ids of moved pages, by the link keys of their old addresses. */
export type OldAddresses = ReadonlyMap<string, string>;

export interface MovedPage {
  source: PageSource;
  /** The format that the address asks for. It is `html.md` for the Markdown that is made from a Markdown page. */
  extension: string | undefined;
  /** Given when the address was that of a file which is served as its own text, such as `guide.fr.md`. */
  ownFile?: { format: string; language: string | undefined };
}

function describeOwnFile(site: Site, { variants }: PageSource, path: string): MovedPage['ownFile'] {
  const { sources } = site.folder;
  const format = sources.typeOf(path).ownFormat;
  if (!format || sources.typeOf(variants[0].file ?? '').ownFormat !== format) return undefined;
  const suffix = toLanguage(sources.readName(path)?.variant?.suffix);
  return { format, language: variants.slice(1).find(({ language }) => language === suffix)?.language };
}

/** The page that once had this site address. */
export function findMovedPage(
  site: Site,
  oldAddresses: OldAddresses,
  segments: readonly string[],
): MovedPage | undefined {
  const path = encodeURI(segments.join('/').toWellFormed());
  const [, stem = '', written = ''] = /^(.*)\.(\w+)$/.exec(path) ?? [];
  const extension = site.options.extensions.find(
    (known) => known === written.toLowerCase() && known !== 'html',
  );
  const whole = oldAddresses.get(toLinkKey(path));
  const source = site.findPage(whole ?? (extension && oldAddresses.get(toLinkKey(stem))) ?? '');
  if (!source) return undefined;
  if (whole !== undefined)
    return { source, extension: undefined, ownFile: describeOwnFile(site, source, path) };
  const { ownFormat } = site.folder.sources.typeOf(source.variants[0].file ?? '');
  const isConverted = extension === ownFormat && HTML_ENDING.test(stem);
  return { source, extension: isConverted ? `html.${extension}` : extension };
}
