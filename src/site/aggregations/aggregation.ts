import type { SiteError } from '../files/site-error.ts';
import { pickLocalised, type Localised } from '../language-tags.ts';
import { toPageId } from '../pages/page-id.ts';
import type { PageKind, PageSource, Variant } from '../pages/page-source.ts';

export interface LocalisedFile extends Localised {
  file: string;
}

export interface LocalisedText extends Localised {
  text: string;
}

export interface ChildPage {
  code: string;
  kind: 'browse' | 'info';
  isInMenu: boolean;
  /** The code of the page whose tab it is listed under. */
  parent: string | undefined;
  labels: LocalisedText[];
  files: LocalisedFile[];
}

export interface Highlight {
  image: string | undefined;
  link: string | undefined;
  tooltips: LocalisedText[];
  captions: LocalisedText[];
}

/** What an aggregation's XML says, or what its folders show. Every file named here exists. */
export interface Aggregation {
  code: string;
  folder: string;
  /** The XML file. Without one, the folders were scanned. */
  configuration: string | undefined;
  homes: LocalisedFile[];
  banners: LocalisedFile[];
  /** Shown on the home page instead of `banners`. */
  frontBanners: LocalisedFile[];
  children: ChildPage[];
  /** The skins it allows. Empty allows all. */
  skins: string[];
  stylesheet: string | undefined;
  /** Files by upper-case directive name. */
  directives: Map<string, string>;
  highlights: Highlight[];
  /** What is wrong with it, short of disabling it. */
  faults: SiteError[];
}

/** Titles and files are chosen apart, so a page can have a French title over an English text. */
function listVariants(
  files: LocalisedFile[],
  labels: LocalisedText[],
  language: string,
): PageSource['variants'] {
  const variantIn = (wanted: string): Variant => {
    // An entry with no language is the default, and comes before the site's language.
    const pick = <Item extends Localised>(items: Item[]): Item | undefined =>
      items.find((item) => item.language === wanted) ??
      items.find((item) => !item.language) ??
      pickLocalised(items, wanted, language);
    return { language: wanted, file: pick(files)?.file, label: pick(labels)?.text };
  };
  const items = [...files, ...labels];
  if (!items.some((item) => item.language)) return [{ ...variantIn(language), language: undefined }];

  const first = variantIn(pickLocalised(files, language, language)?.language ?? language);
  const variants: PageSource['variants'] = [first];
  for (const other of new Set(items.map((item) => item.language ?? language))) {
    const variant = variantIn(other);
    // SobekCM lists one file under every language.
    if (!variants.some(({ file, label }) => file === variant.file && label === variant.label))
      variants.push(variant);
  }
  return variants;
}

/** The home, then the child pages. */
export function listPages(aggregation: Aggregation, language: string): [PageSource, ...PageSource[]] {
  const { code } = aggregation;
  const page = (segments: string[], kind: PageKind, variants: PageSource['variants']): PageSource => ({
    id: toPageId(segments),
    kind,
    segments,
    aggregation: code,
    variants,
    hidden: [],
    isNoindex: kind !== 'home' && aggregation.configuration === undefined,
  });
  return [
    page([code], 'home', listVariants(aggregation.homes, [], language)),
    ...aggregation.children.map((child) =>
      page([code, child.code], child.kind, listVariants(child.files, child.labels, language)),
    ),
  ];
}
