import type { Localised } from '../language-tags.ts';

export type PageKind = 'page' | 'home' | 'browse' | 'info';

/** A page in one language. With no `language`, the file's own counts, or else the site's. */
export interface Variant extends Localised {
  /** Undefined for an aggregation that has no home text. */
  file: string | undefined;
  /** The title that an aggregation's configuration gives it. */
  label?: string;
}

/** A page as the folder's names and configuration describe it, before any of it is read. */
export interface PageSource {
  id: string;
  kind: PageKind;
  /** Its path under `webcontent/` less extension and language, or its aggregation's code and its own. */
  segments: string[];
  aggregation: string | null;
  /** The one in the site's language comes first. */
  variants: [Variant, ...Variant[]];
  /** Files that claim the same page and lose. */
  hidden: string[];
  isNoindex: boolean;
}

/** A page's addresses, relative to the base URL and encoded. */
export interface PageAddress {
  /** The canonical one. */
  url: string;
  /** What an extension is added to. */
  stem: string;
  /** The extensions with which `stem` leads to something else. */
  taken: string[];
  /** What comes before the `pages` route, which has those formats instead. */
  routePrefix?: string;
  /** True of a document in the folder, which is served only as it is. */
  isOnlyFormat?: boolean;
}

/** Whether it is that of the site's home or of a folder's. */
export function isFolderAddress({ url }: PageAddress): boolean {
  return url === '' || url.endsWith('/');
}

export const NOT_FOUND_NAME = '404';

/** Whether it is the error page for its folder and those in it. */
export function isNotFoundPage({ segments, aggregation }: PageSource): boolean {
  return aggregation === null && segments.at(-1) === NOT_FOUND_NAME;
}
