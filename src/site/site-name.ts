import { collapseSpace } from '../html/space.ts';
import { nameFromHomeTitle } from './content/titles.ts';
import { ifReadable } from './files/site-error.ts';
import { withoutDirectives } from './pages/directives.ts';
import type { Page } from './pages/page.ts';
import type { Shared } from './content/shared.ts';

/** What a site calls itself: what its titles share, or else the title of its home page. */
export function findSiteName({ affixes }: Shared, readHome: () => Page | undefined): string | undefined {
  const shared = affixes.find((affix) => affix.isSuffix) ?? affixes[0];
  const name = shared?.name ?? nameFromHomeTitle(ifReadable(readHome)?.givenTitle ?? '');
  return collapseSpace(withoutDirectives(name ?? '')) || undefined;
}
