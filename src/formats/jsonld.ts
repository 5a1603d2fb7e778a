import { describe, NAMESPACES, type RdfDescription, type RdfValue } from './dublin-core.ts';
import type { Format } from './format.ts';
import { writeJson } from './json.ts';
import { fromShape } from './shape-format.ts';
import type { DublinCore } from './shapes.ts';

// Inline, so that a reader needs no network.
const CONTEXT = { '@vocab': NAMESPACES.dcterms, xsd: NAMESPACES.xsd };
// Always arrays, so that a client that reads this as plain JSON meets one type.
const REPEATABLE = new Set(['subject', 'hasPart']);

function toValue(value: RdfValue): object | string {
  if ('iri' in value) return { '@id': value.iri };
  if (value.datatype) return { '@value': value.text, '@type': `xsd:${value.datatype}` };
  return value.language ? { '@value': value.text, '@language': value.language } : value.text;
}

function toNode({ iri, properties }: RdfDescription): object {
  const node: Record<string, unknown> = { '@id': iri };
  for (const [term, values] of properties) {
    const written = values.map(toValue);
    node[term] = REPEATABLE.has(term) || written.length > 1 ? written : written[0];
  }
  return node;
}

function writeJsonLd(graph: DublinCore[]): string {
  return `${writeJson({ '@context': CONTEXT, '@graph': graph.map(describe).map(toNode) }, 2)}\n`;
}

export const jsonld: Format = {
  extension: 'jsonld',
  mediaType: 'application/ld+json',
  label: 'JSON-LD',
  ...fromShape('graph', writeJsonLd),
};
