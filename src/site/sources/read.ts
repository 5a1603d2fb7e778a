import { collapseSpace } from '../../html/space.ts';
import { readVisibleText } from '../content/text.ts';
import type { SiteFolder } from '../files/folder.ts';
import { SiteError } from '../files/site-error.ts';
import type { Markup } from '../pages/markup.ts';
import { readMarkup } from '../pages/read-markup.ts';
import type { SourceType } from './source-types.ts';

const toKey = (text: string): string => collapseSpace(text).toLowerCase();

/** Whether it opens with an `<h1>`, or has its title as a heading near the top. A post may use `<h1>` for its sections. */
function showsOwnTitle({ fields, headings, source, bodyRange }: Markup): boolean {
  const [first] = headings;
  const title = toKey(fields.find(({ element }) => element === 'title')?.value ?? '');
  if (headings.slice(0, 2).some((heading) => toKey(readVisibleText(heading)) === title)) return true;
  if (first?.name !== 'h1') return false;
  return (
    source
      .slice(bodyRange[0], first.start)
      .replace(/<[^<>]*>/g, '')
      .trim() === ''
  );
}

/** Takes apart the HTML that a file of this type has become. */
export function readPageMarkup(type: SourceType, html: string, file: string): Markup {
  try {
    const markup = readMarkup(html, file);
    if (!type.hasChrome) markup.hasMainHeading = showsOwnTitle(markup);
    return markup;
  } catch (error) {
    // The error's line is one of the HTML, and so not the file's.
    throw type.trace && error instanceof SiteError ? new SiteError(file, error.wording) : error;
  }
}

/** A page's file by itself, without what it includes. With `length`, only so many bytes of it are read. */
export function readPageFile(folder: SiteFolder, file: string, length?: number): Markup & { modified: Date } {
  const { text, modified } = folder.read(file, length);
  const type = folder.sources.typeOf(file);
  return Object.assign(readPageMarkup(type, type.toHtml(text, file), file), { modified });
}
