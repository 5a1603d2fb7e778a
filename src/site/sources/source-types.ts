import { markdownToHtml } from './markdown/markdown.ts';

/** A kind of file that pages are written in. All that reads a page works on the HTML that this gives. */
export interface SourceType {
  name: 'html' | 'markdown';
  /** In lower case. Where two files claim one page, the earlier extension wins. */
  extensions: readonly string[];
  /** What a folder's home is called, in lower case and best first. */
  homeNames: readonly string[];
  /** Whether its pages bring no menus of their own, so that the skin must lead readers from one to the next. */
  needsNavigation: boolean;
  /** A document or a fragment, in which includes and directives are still as they were written. */
  toHtml: (text: string, path: string) => string;
}

export const HTML_TYPE: SourceType = {
  name: 'html',
  extensions: ['html', 'htm', 'shtml', 'shtm'],
  homeNames: ['index', 'default'],
  needsNavigation: false,
  toHtml: (text) => text,
};

const MARKDOWN_TYPE: SourceType = {
  name: 'markdown',
  extensions: ['md', 'markdown'],
  homeNames: ['index', '_index', 'readme'],
  needsNavigation: true,
  toHtml: markdownToHtml,
};

/** Where files of two types claim one page, the earlier type wins. */
export const SOURCE_TYPES: readonly SourceType[] = [HTML_TYPE, MARKDOWN_TYPE];
