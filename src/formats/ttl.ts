import type { Quad_Object } from 'n3';
import { describe, NAMESPACES, type RdfValue } from './dublin-core.ts';
import type { Format } from './format.ts';
import { fromShape } from './shape-format.ts';
import type { DublinCore } from './shapes.ts';

async function writeTurtle(graph: DublinCore[]): Promise<string> {
  const { DataFactory: terms, Writer } = await import('n3');
  const toObject = (value: RdfValue): Quad_Object => {
    if ('iri' in value) return terms.namedNode(value.iri);
    if (value.datatype) return terms.literal(value.text, terms.namedNode(NAMESPACES.xsd + value.datatype));
    return terms.literal(value.text, value.language);
  };

  const writer = new Writer({ prefixes: NAMESPACES });
  for (const { iri, properties } of graph.map(describe)) {
    for (const [term, values] of properties) {
      const predicate = terms.namedNode(NAMESPACES.dcterms + term);
      for (const value of values) writer.addQuad(terms.namedNode(iri), predicate, toObject(value));
    }
  }
  return new Promise((resolve, reject) => {
    writer.end((error: Error | null, turtle: string) => (error ? reject(error) : resolve(turtle)));
  });
}

export const ttl: Format = {
  extension: 'ttl',
  mediaType: 'text/turtle',
  label: 'Turtle',
  needs: ['n3'],
  ...fromShape('graph', writeTurtle),
};
