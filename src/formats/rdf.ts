import { describe, NAMESPACES, type RdfDescription, type RdfValue } from './dublin-core.ts';
import type { Format } from './format.ts';
import { fromShape } from './shape-format.ts';
import type { DublinCore } from './shapes.ts';
import { element, writeXml, type XmlElement } from './xml-writer.ts';

const ROOT_ATTRIBUTES = {
  'xmlns:rdf': 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  'xmlns:dcterms': NAMESPACES.dcterms,
};

function toProperty(term: string, value: RdfValue): XmlElement {
  if ('iri' in value) return element(`dcterms:${term}`, { 'rdf:resource': value.iri });
  const datatype = value.datatype && NAMESPACES.xsd + value.datatype;
  return element(`dcterms:${term}`, { 'xml:lang': value.language, 'rdf:datatype': datatype }, [value.text]);
}

function toDescription({ iri, properties }: RdfDescription): XmlElement {
  const children = properties.flatMap(([term, values]) => values.map((value) => toProperty(term, value)));
  return element('rdf:Description', { 'rdf:about': iri }, children);
}

function writeRdfXml(graph: DublinCore[]): string {
  return writeXml(element('rdf:RDF', ROOT_ATTRIBUTES, graph.map(describe).map(toDescription)));
}

export const rdf: Format = {
  extension: 'rdf',
  mediaType: 'application/rdf+xml',
  label: 'RDF/XML',
  ...fromShape('graph', writeRdfXml),
};
