import { ifReadable } from '../files/site-error.ts';
import { pickLocalised } from '../language-tags.ts';
import { withoutDirectives } from '../pages/directives.ts';
import type { PageSource, Variant } from '../pages/page-source.ts';
import type { Page } from '../pages/page.ts';
import type { Site } from '../site.ts';

/** What the tree of a manual needs of a page. */
export interface PageLabel {
  id: string;
  title: string;
  /** Relative to the base URL. */
  url: string;
  weight: number | undefined;
  date: string | undefined;
}

const WEIGHT_KEYS = ['weight', 'nav_order', 'sidebar_position'];
const TITLE_KEYS = ['sidebar_label', 'linktitle'];
const MOST_BYTES_READ = 8192;
/** Enough of a body for its heading, and for all of a page that only redirects. */
const OPENING_LENGTH = 500;
const FRONT_MATTER = /^\s*(?:---|\+\+\+)\s[^]*?\n(?:---|\.\.\.|\+\+\+)\s/;

function cutAfterOpening(text: string): string {
  const end = text.indexOf('\n', (FRONT_MATTER.exec(text)?.[0].length ?? 0) + OPENING_LENGTH);
  return end === -1 ? text : text.slice(0, end + 1);
}

/** A page as it would be if it ended soon after its title. Rendering all of each page would take far longer. */
function readOpening(site: Site, source: PageSource, variant: Variant): Page | undefined {
  return ifReadable(() => {
    const { text } = site.folder.read(variant.file ?? '', MOST_BYTES_READ);
    const opening = cutAfterOpening(text);
    const page = site.readPage(source, variant, opening);
    const isNamed = (page.windowTitle ?? page.markup.heading) !== undefined;
    return isNamed || opening === text ? page : site.readPage(source, variant, text);
  });
}

function findMeta({ summary }: Page, keys: string[]): string | undefined {
  return keys.flatMap((key) => summary.meta[key] ?? [])[0];
}

/** Undefined for a page that lists leave out. Its place is the same in every language. */
export function readLabel(site: Site, source: PageSource, language: string): PageLabel | undefined {
  const [first] = source.variants;
  const page = readOpening(site, source, first);
  if (!page?.isListed) return undefined;
  const variant = pickLocalised(source.variants, language, site.options.language) ?? first;
  const shown = variant === first ? page : (readOpening(site, source, variant) ?? page);
  const weight = Number.parseFloat(findMeta(page, WEIGHT_KEYS) ?? '');
  const title = findMeta(shown, TITLE_KEYS) ?? shown.summary.shortTitle;
  return {
    id: source.id,
    title: shown.summary.isLiteral ? title : withoutDirectives(title),
    url: page.summary.address.url,
    weight: Number.isNaN(weight) ? undefined : weight,
    date: page.summary.date ?? undefined,
  };
}
