/** A kind of file that pages are written in. All that reads a page works on the HTML that this gives. */
export interface SourceType {
  /** In lower case. Where two files claim one page, the earlier extension wins. */
  extensions: readonly string[];
  /** A document or a fragment, in which includes and directives are still as they were written. */
  toHtml: (text: string) => string;
}

const html: SourceType = {
  extensions: ['html', 'htm', 'shtml', 'shtm'],
  toHtml: (text) => text,
};

/** Where files of two types claim one page, the earlier type wins. */
export const SOURCE_TYPES: readonly SourceType[] = [html];
