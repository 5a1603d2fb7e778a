import { toLanguage } from '../language-tags.ts';
import { readDate, type DateOrder } from './dates.ts';
import type { Field, Markup } from './markup.ts';

/** What a page's head says. Directives in it are not yet expanded. */
export interface Metadata {
  title: string | null;
  code: string | null;
  author: string | null;
  description: string | null;
  keywords: string[];
  date: string | null;
  dateText: string | null;
  thumbnail: string | null;
  banner: string | null;
  sitemap: string | null;
  webskin: string | null;
  language: string | undefined;
  /** Every other meta tag. */
  meta: Record<string, string[]>;
}

export const NO_METADATA: Metadata = {
  title: null,
  code: null,
  author: null,
  description: null,
  keywords: [],
  date: null,
  dateText: null,
  thumbnail: null,
  banner: null,
  sitemap: null,
  webskin: null,
  language: undefined,
  meta: {},
};

const dublinCore = (...terms: string[]): string[] =>
  terms.flatMap((term) => [`dc.${term}`, `dcterms.${term}`]);

/** Each field's own name, and the names that stand in for it, best first. */
const FALLBACKS = {
  title: [...dublinCore('title'), 'og:title'],
  code: [],
  author: [...dublinCore('creator'), 'citation_author', 'article:author'],
  description: [...dublinCore('description', 'abstract'), 'og:description'],
  keywords: [...dublinCore('subject'), 'article:tag'],
  date: [...dublinCore('date', 'issued', 'created', 'date.issued', 'date.created'), 'article:published_time'],
  thumbnail: ['og:image'],
  banner: [],
  sitemap: [],
  webskin: [],
} satisfies Record<string, string[]>;

export function collapseSpace(text: string): string {
  // A single space, which is nearly all of them, needs no replacing.
  return text.replace(/[\s\0]{2,}|[^\S ]|\0/g, ' ').trim();
}

/** RDFa writes `dc:title` for `DC.title`. */
function isColonForm(name: string, wanted: string): boolean {
  return name.startsWith('dc') && name.replace(':', '.') === wanted;
}

/** The tags that give a field its value. */
export function fieldsFor(fields: readonly Field[], name: keyof typeof FALLBACKS): Field[] {
  const named = (wanted: string): Field[] =>
    fields.filter(
      (field) => (field.name === wanted || isColonForm(field.name, wanted)) && field.value.trim() !== '',
    );
  let found = named(name);
  for (const fallback of FALLBACKS[name]) if (found.length === 0) found = named(fallback);
  return found;
}

export function declaredLanguage({ htmlAttributes, fields }: Markup): string | undefined {
  const names = ['content-language', ...dublinCore('language')];
  const meta = fields.find((field) => names.includes(field.name))?.value;
  return toLanguage(htmlAttributes.lang ?? htmlAttributes['xml:lang'] ?? meta);
}

export function readMetadata(markup: Markup, dateOrder: DateOrder | undefined): Metadata {
  const all = (name: keyof typeof FALLBACKS): string[] =>
    fieldsFor(markup.fields, name).map((field) => collapseSpace(field.value));
  // As in SobekCM, the later of two tags wins.
  const last = (name: keyof typeof FALLBACKS): string | null => all(name).at(-1) ?? null;
  const keywords = all('keywords').flatMap((list) =>
    list.split(/[,;，；、]/).map((keyword) => keyword.trim()),
  );
  const dateText = last('date');

  const meta = new Map<string, string[]>();
  for (const { name, value } of markup.fields) {
    if (Object.hasOwn(FALLBACKS, name)) continue;
    meta
      .set(name, meta.get(name) ?? [])
      .get(name)
      ?.push(collapseSpace(value));
  }
  return {
    title: last('title'),
    code: last('code')?.toLowerCase() ?? null,
    author: [...new Set(all('author'))].join('; ') || null,
    description: last('description'),
    keywords: [...new Set(keywords.filter(Boolean))],
    date: dateText && readDate(dateText, dateOrder).date,
    dateText,
    thumbnail: last('thumbnail'),
    banner: last('banner'),
    sitemap: last('sitemap'),
    webskin: last('webskin'),
    language: declaredLanguage(markup),
    meta: Object.fromEntries(meta),
  };
}
