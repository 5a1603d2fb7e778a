import { escapeUTF8 } from 'entities';
import type { Aggregation } from '../../site/aggregations/aggregation.ts';
import { decodeText } from '../../site/files/decode.ts';
import { looseName } from '../../site/files/names.ts';
import { toLanguage } from '../../site/language-tags.ts';
import type { Site } from '../../site/site.ts';
import type { Base } from '../writing/base.ts';
import type { FileChange } from '../writing/site-writer.ts';
import { encode } from './page-change.ts';
import { readBytes, subjectOf, type PageState } from './page-state.ts';
import { readSource } from './syntaxes.ts';

export interface CollectionPage {
  code: string;
  file: string;
  language: string;
  title: string;
}

// This is XML. Its parser does not say where an element ends, and the rest of the file must keep its spelling.
const COMMENT_OR_PAGE = /<!--[^]*?-->|<((?:\w+:)?(?:browse|info))[\s>][^]*?<\/\1\s*>/gi;
const CODE = /<(?:\w+:)?code\s*>([^<]*)/i;
const TITLE = /(<(?:\w+:)?title(?:\s[^>]*)?>)[^<]*(?=<\/(?:\w+:)?title\s*>)/gi;

function addPage(
  xml: string,
  { folder }: Aggregation,
  { code, file, language, title }: CollectionPage,
): string {
  const [ending = '', prefix = ''] = /<\/(\w+:)?\w+\s*>(?:\s|<!--[^]*?-->)*$/.exec(xml) ?? [];
  const wrap = (name: string, inner: string, attributes: string = ''): string =>
    `<${prefix}${name}${attributes}>${inner}</${prefix}${name}>`;
  const lang = ` lang="${language}"`;
  const path = file.slice(folder.length + 1).replaceAll('/', '\\');
  const lines = [
    wrap('code', escapeUTF8(code)),
    wrap('titles', wrap('title', escapeUTF8(title), lang)),
    wrap('content', wrap('body', escapeUTF8(path), lang)),
  ];
  const indented = lines.map((line) => `\n    ${line}`).join('');
  const entry = wrap('browse', `${indented}\n  `, ' visibility="MAIN_MENU"');
  return `${xml.slice(0, xml.length - ending.length)}  ${entry}\n${ending}`;
}

/** Changes the title that is shown in the page's language: its own, else the default, else the first. */
function setTitle(entry: string, { language, title }: CollectionPage): string {
  const tags = [...entry.matchAll(TITLE)].map(({ 1: tag = '', index }) => ({
    language: toLanguage(/\blang\s*=\s*["']([^"']*)/i.exec(tag)?.[1]),
    index,
  }));
  const chosen =
    tags.find((tag) => tag.language === language) ?? tags.find((tag) => !tag.language) ?? tags[0];
  return entry.replace(TITLE, (all, tag: string, index: number) =>
    index === chosen?.index ? tag + escapeUTF8(title) : all,
  );
}

/** An aggregation's XML with this page in it, under this title. All else stays as it was written. */
function listInConfiguration(xml: string, aggregation: Aggregation, page: CollectionPage): string {
  let isListed = false;
  const changed = xml.replace(COMMENT_OR_PAGE, (entry, name: string | undefined) => {
    if (!name || looseName(CODE.exec(entry)?.[1]?.trim() ?? '') !== page.code) return entry;
    isListed = true;
    return setTitle(entry, page);
  });
  return isListed ? changed : addPage(xml, aggregation, page);
}

/** An aggregation's XML names its pages and gives their titles, so it must follow a new page or a new title. */
export async function planListing(
  site: Site,
  base: Base,
  { source, variant, file, published: before }: PageState,
  after: string | undefined,
): Promise<FileChange[]> {
  const aggregation = site.aggregations.find(source.aggregation ?? '');
  const [, code] = source.segments;
  if (!aggregation?.configuration || code === undefined || after === undefined || after === before) return [];
  const { title } = readSource(file, after);
  if (!title || (before !== undefined && title === readSource(file, before).title)) return [];
  const page = { code, file, title, language: variant.language ?? site.options.language };
  const bytes = await readBytes(base, aggregation.configuration);
  const content = encode(
    aggregation.configuration,
    listInConfiguration(bytes ? decodeText(bytes) : '', aggregation, page),
    bytes,
  );
  const subject = subjectOf(`${aggregation.code}/configuration`);
  return content === bytes ? [] : [{ path: aggregation.configuration, content, subject }];
}
