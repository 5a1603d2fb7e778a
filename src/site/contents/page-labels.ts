import { LRUCache } from 'lru-cache';
import type { Addresses } from '../addresses.ts';
import { toStamp, type SiteFolder } from '../files/folder.ts';
import { ifReadable } from '../files/site-error.ts';
import { pickLocalised } from '../language-tags.ts';
import type { SiteOptions } from '../options.ts';
import { withoutDirectives } from '../pages/directives.ts';
import type { PageSource, Variant } from '../pages/page-source.ts';
import type { Page } from '../pages/page.ts';

/** The parts of a site that labels are read from. */
interface LabelledSite {
  options: SiteOptions;
  folder: SiteFolder;
  addresses: Addresses;
  readPage(source: PageSource, variant: Variant, text: string): Page;
}

/** What one file says of its page. */
interface FileLabel {
  title: string;
  weight: number | undefined;
  date: string | undefined;
}

/** What the tree of a manual needs of a page. */
export interface PageLabel extends FileLabel {
  id: string;
  /** Relative to the base URL. */
  url: string;
}

const WEIGHT_KEYS = ['weight', 'nav_order', 'sidebar_position'];
const TITLE_KEYS = ['sidebar_label', 'linktitle'];
const MOST_REMEMBERED = 5000;
const MOST_BYTES_READ = 8192;
/** Enough of a body for a heading under a banner, and for all of a page that only redirects. */
const OPENING_LENGTH = 500;
const FRONT_MATTER = /^\s*(?:---|\+\+\+)\s[^]*?\n(?:---|\.\.\.|\+\+\+)\s/;
const HEADING = /^#{1,6} /m;

function cutAfterOpening(text: string): string {
  const start = FRONT_MATTER.exec(text)?.[0].length ?? 0;
  const end = text.indexOf('\n', start + Math.max(text.slice(start).search(HEADING), OPENING_LENGTH));
  return end === -1 ? text : text.slice(0, end + 1);
}

/** A page as it would be if it ended soon after its title. Rendering all of each page would take far longer. */
function readOpening(site: LabelledSite, source: PageSource, variant: Variant): Page {
  const { text } = site.folder.read(variant.file ?? '', MOST_BYTES_READ);
  const opening = cutAfterOpening(text);
  const page = site.readPage(source, variant, opening);
  const isNamed = (page.windowTitle ?? page.markup.heading) !== undefined;
  return isNamed || opening === text ? page : site.readPage(source, variant, text);
}

function toFileLabel({ summary }: Page): FileLabel {
  const findMeta = (keys: string[]): string | undefined => keys.flatMap((key) => summary.meta[key] ?? [])[0];
  const title = findMeta(TITLE_KEYS) ?? summary.shortTitle;
  const weight = Number.parseFloat(findMeta(WEIGHT_KEYS) ?? '');
  // Copied, because a slice of a page's text keeps all of that text in memory.
  return structuredClone({
    title: summary.isLiteral ? title : withoutDirectives(title),
    weight: Number.isNaN(weight) ? undefined : weight,
    date: summary.date ?? undefined,
  });
}

/** Reads pages' titles cheaply. An edit has its whole folder looked at again, so unchanged files are not read twice. */
export class PageLabels {
  readonly #site: LabelledSite;
  readonly #byStamp = new LRUCache<string, FileLabel>({ max: MOST_REMEMBERED });

  constructor(site: LabelledSite) {
    this.#site = site;
  }

  /** Undefined for a page that lists leave out. Its weight and its date are the same in every language. */
  read(source: PageSource, language: string): PageLabel | undefined {
    const { options, addresses } = this.#site;
    const [first] = source.variants;
    const label = this.#readFile(source, first);
    if (!label) return undefined;
    const variant = pickLocalised(source.variants, language, options.language) ?? first;
    const { title } = variant === first ? label : (this.#readFile(source, variant) ?? label);
    return { ...label, title, id: source.id, url: addresses.of(source).url };
  }

  #readFile(source: PageSource, variant: Variant): FileLabel | undefined {
    const { folder } = this.#site;
    const { file = '' } = variant;
    const key = `${toStamp(folder.stat(file))} ${file}`;
    const known = this.#byStamp.get(key);
    if (known) return known;
    const page = ifReadable(() => readOpening(this.#site, source, variant));
    if (!page?.isListed) return undefined;
    const label = toFileLabel(page);
    // The short title of a page with chrome depends on its neighbours.
    const isOwn = page.includes.length === 0 && !folder.sources.typeOf(file).hasChrome;
    if (isOwn) this.#byStamp.set(key, label);
    return label;
  }
}
