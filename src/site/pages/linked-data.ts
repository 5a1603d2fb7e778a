import { decodeHTMLStrict } from 'entities';
import type { AuthorKind } from '../../formats/citing/names.ts';
import { orElse } from '../../formats/or-else.ts';
import type { NamedAuthor } from './authors.ts';

/** What a page's JSON-LD says of the page, in the words of schema.org. */
export interface LinkedData {
  title: string[];
  authors: NamedAuthor[];
  description: string[];
  keywords: string[];
  date: string[];
  /** What it calls the site and its publisher. */
  siteNames: string[];
}

type Node = Record<string, unknown>;

// Best first. A site, a product or an event that a page tells of has a date and an author of its own.
const PAGE_TYPES = [
  /(?:Article|Posting|Report|Thesis|Question)$/,
  /^(?:Book|Chapter|CreativeWork|Dataset|DigitalDocument|HowTo|Manuscript|Map|Painting|Photograph|Recipe|Review|VisualArtwork)$/,
  /Page$/,
];
const ORGANISATION_TYPE = /(?:Organization|Corporation|Business|Library|Museum|University|NGO)$/;
const WRAPPING =
  /^\s*(?:(?:\/\/|\/\*)?\s*<!\[CDATA\[(?:\s*\*\/)?|<!--)|(?:(?:\/\/|\/\*)\s{0,9})?(?:\]\]>(?:\s*\*\/)?|-->)\s*$/g;

const toList = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);
const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null;

function parseScript(script: string): unknown {
  // Templates leave line breaks inside strings, which JSON forbids.
  const json = script.replace(WRAPPING, '').replace(/[\t\n\r]/g, ' ');
  // Like a browser, the page does without a script that is broken.
  return orElse<unknown, undefined>(() => JSON.parse(json), undefined);
}

function listNodes(scripts: readonly string[]): Node[] {
  const withInner = (nodes: Node[], key: string): Node[] =>
    nodes.flatMap((node) => [node, ...toList(node[key]).filter(isNode)]);
  const tops = scripts.flatMap((script) => toList(parseScript(script))).filter(isNode);
  return withInner(withInner(tops, '@graph'), 'mainEntity');
}

function readTexts(value: unknown): string[] {
  return toList(value).flatMap((item) => {
    const text = isNode(item) ? item['@value'] : item;
    return typeof text === 'string' || typeof text === 'number' ? decodeHTMLStrict(String(text)) : [];
  });
}

const withoutVocabulary = (type: string): string => type.replace(/^.*[/:]/, '');

function hasType(node: Node, pattern: RegExp): boolean {
  return readTexts(node['@type']).some((type) => pattern.test(withoutVocabulary(type)));
}

/** Whether a type of schema.org is one that a page itself can have. */
export function isPageType(type: string): boolean {
  return PAGE_TYPES.some((pattern) => pattern.test(withoutVocabulary(type)));
}

export function readAuthorKind(types: readonly string[]): AuthorKind | undefined {
  if (types.some((type) => withoutVocabulary(type) === 'Person')) return 'person';
  return types.some((type) => ORGANISATION_TYPE.test(type)) ? 'organisation' : undefined;
}

function readNamed(value: unknown, nodes: Node[]): NamedAuthor[] {
  return toList(value).flatMap((item) => {
    const id = isNode(item) ? item['@id'] : item;
    const described = id === undefined ? undefined : nodes.find((node) => node['@id'] === id);
    if (!described && !isNode(item)) return readTexts(item).map((name) => ({ name }));
    const { name, givenName, familyName, '@type': type }: Node = { ...described, ...(isNode(item) && item) };
    const joined = [...readTexts(givenName), ...readTexts(familyName)].join(' ');
    return { name: readTexts(name)[0] ?? joined, kind: readAuthorKind(readTexts(type)) };
  });
}

/** Reads the texts of a page's `application/ld+json` scripts. Nothing is fetched, so no context is applied. */
export function readLinkedData(scripts: readonly string[]): LinkedData | undefined {
  if (scripts.length === 0) return undefined;
  const nodes = listNodes(scripts);
  const subjects = PAGE_TYPES.map((pattern) => nodes.find((node) => hasType(node, pattern))).filter(isNode);
  const find = (...keys: string[]): unknown =>
    subjects.flatMap((node) => keys.map((key) => node[key])).find(Boolean);
  const readNames = (value: unknown): string[] => readNamed(value, nodes).map(({ name }) => name);
  const site = nodes.find((node) => hasType(node, /^WebSite$/));
  return {
    title: readTexts(find('headline', 'name')),
    authors: readNamed(find('author', 'creator'), nodes),
    description: readTexts(find('description', 'abstract')),
    keywords: readNames(find('keywords')),
    date: readTexts(find('datePublished', 'dateCreated')),
    siteNames: [...readTexts(site?.name), ...readNames(find('publisher'))],
  };
}
