import type { Site } from '../../site/site.ts';
import { keepNuls, type Writing } from './changes.ts';
import type { NewPage } from './new-page.ts';
import type { Chosen } from './page-state.ts';
import { refuseNewScript } from './scripts.ts';
import { syntaxOf } from './syntaxes.ts';

/** A page's source after a change. */
export function composeEdit(site: Site, page: Chosen, before: string, writing: Writing): string {
  const changes = keepNuls(writing.changes, before);
  const { text, input } = syntaxOf(page.file).edit(site, page, before, { ...writing, changes });
  if (writing.role !== 'admin') refuseNewScript(site, page.file, [before], text, input);
  return text;
}

/** A new page's source. `like` is the id of a page to take the design from. */
export function composeNewPage(
  site: Site,
  page: NewPage,
  like: string | undefined,
  writing: Writing,
): string {
  const { text, changes } = syntaxOf(page.file).start(site, page, like, writing.changes);
  return composeEdit(site, page, text, { ...writing, changes });
}
