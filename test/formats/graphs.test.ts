import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import jsonld from 'jsonld';
import { Parser, type Quad } from 'n3';
import { RdfXmlParser } from 'rdfxml-streaming-parser';
import type { DublinCore } from '../../src/formats/shapes.ts';
import { anyText, QUICK, renderText } from './render.ts';

function toLines(quads: Quad[]): string[] {
  const lines = quads.map(({ subject, predicate, object }) => {
    const kind =
      object.termType === 'Literal' ? object.language || object.datatype.value.split('#')[1] : 'iri';
    return `${subject.value} ${predicate.value.replace('http://purl.org/dc/terms/', '')} ${object.value} (${kind})`;
  });
  return lines.sort();
}

/** Reads all three syntaxes, and fails unless they agree. */
async function readGraph(things: DublinCore[]): Promise<string[]> {
  const source = { graph: () => things };
  const xmlParser = new RdfXmlParser();
  xmlParser.end(await renderText('rdf', source));
  const lines = toLines(await xmlParser.toArray());

  const documentLoader = () => assert.fail('the context is inline');
  const quads = await jsonld.toRDF(JSON.parse(await renderText('jsonld', source)), { documentLoader });
  assert.deepEqual(toLines(quads as Quad[]), lines);
  assert.deepEqual(
    toLines(new Parser({ format: 'text/turtle' }).parse(await renderText('ttl', source))),
    lines,
  );
  return lines;
}

test('RDF/XML, Turtle and JSON-LD give the same Dublin Core', async () => {
  const lines = await readGraph([
    {
      url: 'https://library.example/old maps',
      title: 'Cartes "anciennes"',
      language: 'fr-CA',
      creator: 'Okafor, Ada',
      description: null,
      subjects: ['mer', 'mer', 'côte'],
      date: '1923-04',
      modified: new Date('2026-01-05'),
      type: 'Text',
      hasPart: ['https://library.example/<a>'],
    },
  ]);
  const statements = [
    'creator Okafor, Ada (string)',
    'date 1923-04 (gYearMonth)',
    'hasPart https://library.example/%3Ca%3E (iri)',
    'language fr-CA (string)',
    'modified 2026-01-05T00:00:00.000Z (dateTime)',
    'subject côte (fr-ca)',
    'subject mer (fr-ca)',
    'title Cartes "anciennes" (fr-ca)',
    'type http://purl.org/dc/dcmitype/Text (iri)',
  ];
  assert.deepEqual(
    lines,
    statements.map((statement) => `https://library.example/old%20maps ${statement}`),
  );
});

test('an empty graph is valid in every syntax', async () => {
  assert.deepEqual(await readGraph([]), []);
});

test('the syntaxes agree on any text', async () => {
  const agree = fc.asyncProperty(anyText, async (text) => {
    const thing = { url: `https://library.example/${text}`, title: `a${text}`, language: text, date: text };
    assert.notDeepEqual(await readGraph([thing]), []);
  });
  await fc.assert(agree, QUICK);
});
