import type { DateOrder } from '../../site/pages/dates.ts';
import { EVERY_TYPE } from '../../site/sources/sources.ts';
import type { Editable } from './changes.ts';
import { HTML_SYNTAX } from './html/syntax.ts';
import { MARKDOWN_SYNTAX } from './markdown/syntax.ts';
import type { Syntax } from './syntax.ts';

const SYNTAXES: Record<Syntax['name'], Syntax> = { html: HTML_SYNTAX, markdown: MARKDOWN_SYNTAX };

/** By the file's name alone, since a draft or a revision stays what it is when its site's source types change. */
export function syntaxOf(file: string): Syntax {
  return SYNTAXES[EVERY_TYPE.typeOf(file).name];
}

export function readSource(file: string, text: string, dateOrder?: DateOrder): Editable {
  return syntaxOf(file).read(text, file, dateOrder);
}

/** The title that readers see on a page that gives itself none, if its file's name gives one. */
export function findDefaultTitle(file: string): string | null {
  return EVERY_TYPE.typeOf(file).nameByFile?.(file) ?? null;
}
