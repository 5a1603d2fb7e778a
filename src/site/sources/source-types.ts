import type { SiteError } from '../files/site-error.ts';
import type { TracedHtml } from './markdown/lines.ts';
import { markdownToHtml, traceMarkdown } from './markdown/markdown.ts';
import { HOME_NAMES, nameByFile } from './markdown/naming.ts';
import { findFrontMatterFault, isDraft } from './markdown/publication.ts';

/** A kind of file that pages are written in. All that reads a page works on the HTML that this gives. */
export interface SourceType {
  name: 'html' | 'markdown';
  /** In lower case. Where two files claim one page, the earlier extension wins. */
  extensions: readonly string[];
  /** What a folder's home is called, in lower case and best first. */
  homeNames: readonly string[];
  /** Whether its pages bring no menus of their own, so that the skin must lead readers from one to the next. */
  needsNavigation: boolean;
  /** Whether a page may have its site's header, menus and footer in it. If not, all of it is main content. */
  hasChrome: boolean;
  /** Whether a page's title and other metadata may have directives in them. */
  hasDirectivesInHead: boolean;
  /** Whether a file has a way to name its encoding. */
  canDeclareEncoding: boolean;
  /** Whether a suffix such as `.fr` is a language even with no translation beside it, as generators have it. */
  trustsLanguageSuffix: boolean;
  /** A file with more bytes takes so long to read that other readers would notice. */
  largeSize: number;
  /** The extension of the format in which a page is its file's own text. */
  ownFormat?: string;
  /**
   * A document or a fragment, in which includes and directives are still as they were written. Without the file's
   * path, it is a part for including in a page.
   */
  toHtml: (text: string, path?: string) => string;
  /** The same HTML with the file's lines, where they are not those of the HTML. */
  trace?: (text: string, path?: string) => TracedHtml;
  /** The title of a page that gives itself none. */
  nameByFile?: (path: string) => string;
  /** Whether a file that starts with this text is withheld. */
  isDraft?: (start: string, path: string) => boolean;
  /** A mistake in the file that does not keep its page from being served. */
  findFault?: (text: string, path: string) => SiteError | undefined;
}

export const HTML_TYPE: SourceType = {
  name: 'html',
  extensions: ['html', 'htm', 'shtml', 'shtm'],
  homeNames: ['index', 'default'],
  needsNavigation: false,
  hasChrome: true,
  hasDirectivesInHead: true,
  canDeclareEncoding: true,
  trustsLanguageSuffix: false,
  largeSize: 2_000_000,
  toHtml: (text) => text,
};

export const MARKDOWN_TYPE: SourceType = {
  name: 'markdown',
  extensions: ['md', 'markdown'],
  homeNames: HOME_NAMES,
  needsNavigation: true,
  hasChrome: false,
  hasDirectivesInHead: false,
  canDeclareEncoding: false,
  trustsLanguageSuffix: true,
  largeSize: 500_000,
  ownFormat: 'md',
  toHtml: markdownToHtml,
  trace: traceMarkdown,
  nameByFile,
  isDraft,
  findFault: findFrontMatterFault,
};

/** Where files of two types claim one page, the earlier type wins. */
export const SOURCE_TYPES: readonly SourceType[] = [HTML_TYPE, MARKDOWN_TYPE];
