import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { worded } from '../../formats/wording.ts';
import { LARGEST_SOURCE, type SiteFolder } from '../files/folder.ts';
import { parentOf } from '../files/names.ts';
import { SiteError } from '../files/site-error.ts';

const INCLUDE =
  /<%\s?INCLUDE\s([^<>%]{1,500})%>|\[%\s?INCLUDE\s([^[\]%]{1,500})%\]|<!--\s?#\s?include\s([^<>]{1,500}?)-->/gi;
const SERVER_CODE = /<\?(?:php\s|=)[^]*?\?>/gi;
const FILE = /(?:file|virtual)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/i;

export const DEEPEST_INCLUDE = 8;
/** Small files that each include the next many times would be read a billion times. */
const MOST_INCLUDES = 10_000;

export interface Include {
  /** From the top of the pages, as the page names it. */
  name: string;
  /** Undefined when it is missing, unpublished or outside the folder. */
  file: string | undefined;
  /** The file that names it, and where. */
  from: string;
  offset: number;
  /** It is left out if it would include itself, or lies deeper than includes go. */
  isTooDeep: boolean;
}

export interface Assembled {
  text: string;
  includes: Include[];
  /** When an included file last changed, in milliseconds. */
  modified: number;
}

export function tooLargeWith(parts: 'includes' | 'directives', page: string): SiteError {
  const detail = `With its ${parts}, it is larger than 16 MB.`;
  return new SiteError(page, worded('problems.fault.largeWhole', detail));
}

function readName(attributes: string): string {
  return FILE.exec(attributes)?.slice(1).join('') ?? '';
}

/** A server-side include is an address, so it starts from the page's own folder unless it has a slash first. */
function readServerSideName(attributes: string, page: string, webcontent: string): string {
  const written = unescape(readName(attributes).replace(/\?.*/s, '')).replaceAll('\\', '/');
  if (written.startsWith('/')) return written;
  return posix.join(posix.relative(`/${webcontent}`, `/${parentOf(page)}`), written);
}

/** Some servers run the PHP in .html files. Its text, which may hold a password, is never sent. Offsets stay. */
export function blankServerCode(text: string): string {
  if (!text.includes('?>')) return text;
  const end = text.lastIndexOf('?>') + '?>'.length;
  return text.slice(0, end).replace(SERVER_CODE, (code) => code.replace(/[^\n]/g, ' ')) + text.slice(end);
}

/**
 * A page's source as HTML, with the files that it includes put in, and those that they include. `prepare` may change
 * the HTML before that.
 */
export function assemble(
  source: string,
  page: string,
  folder: SiteFolder,
  webcontent: string,
  prepare: (html: string) => string = (same) => same,
): Assembled {
  const html = prepare(folder.sources.toHtml(page, source));
  const includes: Include[] = [];
  let size = html.length;
  let modified = 0;

  /** `chain` is the file that the text is from, and before it those that led to it. */
  function putIn(text: string, chain: string[]): string {
    const from = chain.at(-1) ?? page;
    return blankServerCode(text).replace(
      INCLUDE,
      (_all, angled?: string, bracketed?: string, comment?: string, offset = 0) => {
        const name = comment
          ? readServerSideName(comment, from, webcontent)
          : readName(angled ?? bracketed ?? '');
        const file = folder.findNamed(name, webcontent);
        const isTooDeep = file !== undefined && (chain.includes(file) || chain.length > DEEPEST_INCLUDE);
        if (includes.push({ name, file, from, offset: offset as number, isTooDeep }) > MOST_INCLUDES)
          throw tooLargeWith('includes', page);
        if (file === undefined || isTooDeep) return '';
        const included = folder.read(file);
        modified = Math.max(modified, included.modified.getTime());
        const part = folder.sources.typeOf(file).toHtml(included.text);
        size += part.length;
        if (size > LARGEST_SOURCE) throw tooLargeWith('includes', page);
        return putIn(part, [...chain, file]);
      },
    );
  }

  const text = putIn(html, [page]);
  return { text: includes.length > 0 ? blankServerCode(text) : text, includes, modified };
}
