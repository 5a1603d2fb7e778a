import { toIri } from './iri.ts';
import { parseIsoDate } from './iso-date.ts';
import type { DublinCore, DublinCoreElement } from './shapes.ts';
import { cleanXmlText } from './xml-writer.ts';

export const NAMESPACES = {
  dcterms: 'http://purl.org/dc/terms/',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
};

/** `datatype` is a name in the `xsd` namespace. */
export type RdfValue = { iri: string } | { text: string; language?: string; datatype?: string };

export interface RdfDescription {
  iri: string;
  /** By name in the `dcterms` namespace. Each has at least one value. */
  properties: [term: string, values: RdfValue[]][];
}

type OptionalTexts = (string | null | undefined)[];

const DATATYPES = { year: 'gYear', month: 'gYearMonth', day: 'date', time: 'dateTime' };
const LANGUAGE_TAG = /^[a-z]{2,8}(-[a-z\d]{1,8})*$/i;

// What XML cannot carry is dropped from every syntax, so that they all say the same.
const present = (texts: OptionalTexts): string[] => [
  ...new Set(texts.flatMap((text) => cleanXmlText(text ?? '') || [])),
];
const literals = (texts: OptionalTexts, language?: string): RdfValue[] =>
  present(texts).map((text) => ({ text, language }));
const iris = (urls: OptionalTexts): RdfValue[] => present(urls).map((url) => ({ iri: toIri(url) }));

function dates(date: string | null | undefined): RdfValue[] {
  return present([date]).map((given) => {
    const precision = parseIsoDate(given)?.precision;
    if (!precision) return { text: given };
    // XML Schema, unlike ISO 8601, demands the seconds.
    return { text: given.replace(/T\d\d:\d\d(?!:)/, '$&:00'), datatype: DATATYPES[precision] };
  });
}

/** The one graph that RDF/XML, Turtle and JSON-LD each write down. */
export function describe(thing: DublinCore): RdfDescription {
  const language =
    thing.language && LANGUAGE_TAG.test(thing.language) ? thing.language.toLowerCase() : undefined;
  const more = (element: DublinCoreElement): string[] => thing.elements?.[element] ?? [];
  const properties = {
    title: literals([thing.title, ...more('title')], language),
    identifier: literals([thing.identifier, ...more('identifier')]),
    creator: literals([...(thing.creators ?? [thing.creator]), ...more('creator')]),
    contributor: literals(more('contributor')),
    description: literals([thing.description, ...more('description')], language),
    subject: literals([...(thing.subjects ?? []), ...more('subject')], language),
    date: [thing.date, ...more('date')].flatMap(dates),
    modified: dates(thing.modified?.toISOString()),
    language: literals([thing.language, ...more('language')]),
    publisher: literals([thing.publisher, ...more('publisher')]),
    rights: literals([thing.rights, ...more('rights')]),
    type: [...iris([thing.type && `http://purl.org/dc/dcmitype/${thing.type}`]), ...literals(more('type'))],
    format: literals([thing.format, ...more('format')]),
    source: literals(more('source')),
    relation: literals(more('relation')),
    coverage: literals(more('coverage'), language),
    isPartOf: iris([thing.isPartOf]),
    hasPart: iris(thing.hasPart ?? []),
  };
  return {
    iri: toIri(thing.url),
    properties: Object.entries(properties).filter(([, values]) => values.length > 0),
  };
}
