import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { renameSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { promisify } from 'node:util';
import { marked } from 'marked';
import { findAll, readXml, textsOf } from '../formats/read-xml.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';
import { STORES } from '../support/stores.ts';
import { unlessInstalled } from '../support/tools.ts';

const LIST = 'verb=ListIdentifiers&metadataPrefix=oai_dc';
const PAGES = 233;

function makeSite(): string {
  const folder = makeFolder({
    ...Object.fromEntries(
      Array.from({ length: PAGES - 3 }, (_, index) => [`webcontent/p${index}.html`, page(`Page ${index}`)]),
    ),
    'webcontent/old é.html': page('Old &amp; [good]', '', {
      author: 'Maps; Archives',
      date: '1923',
      keywords: 'a, b',
    }),
    'webcontent/quiet.html': page('Quiet', '', { robots: 'NOINDEX, follow' }),
    'aggregations/maps/html/home/text.html': 'Maps',
  });
  utimesSync(
    join(folder, 'webcontent/old é.html'),
    new Date('2010-03-08T09:30:00.500Z'),
    new Date('2010-03-08T09:30:00.500Z'),
  );
  return folder;
}

for (const [name, storeOptions] of STORES) {
  describe(`robots and harvesters, with ${name}`, async () => {
    const server = await serve(makeSite(), { ...(await storeOptions()), adminEmail: 'desk@library.example' });
    after(() => server.close());
    const oai = async (query: string) => readXml(await server.text(`/oai?${query}`));

    test('the sitemap, robots.txt, llms.txt and the OpenSearch description', async () => {
      const addresses = textsOf(readXml(await server.text('/sitemap.xml')), 'loc');
      assert.deepEqual(
        [addresses.length, addresses.includes(`${server.url}old%20%C3%A9`)],
        [PAGES - 1, true],
      );
      assert.equal(await server.status('/sitemap.xml?part=2'), 404);
      assert.ok((await server.text('/robots.txt')).includes(`Sitemap: ${server.url}sitemap.xml`));
      const link = readHtml(await marked(await server.text('/llms.txt')))
        .all('a')
        .find(({ text }) => text === 'Old & [good]')!;
      assert.equal(
        (await server.get(link.attributes.href!)).headers['content-type'],
        'text/markdown; charset=utf-8',
      );
      for (const { attributes } of findAll(readXml(await server.text('/opensearch.xml')), 'Url')) {
        assert.ok(
          (await server.get(attributes.template.replace('{searchTerms}', 'old'))).headers[
            'content-type'
          ]!.startsWith(attributes.type),
        );
      }
    });

    test('Identify, ListSets, ListMetadataFormats and GetRecord, by GET and POST', async () => {
      const identity = await oai('verb=Identify');
      assert.deepEqual(
        ['adminEmail', 'earliestDatestamp', 'baseURL'].flatMap((field) => textsOf(identity, field)),
        ['desk@library.example', '2010-03-08T09:30:00Z', `${server.url}oai`],
      );
      assert.deepEqual(textsOf(await oai('verb=ListSets'), 'setSpec'), ['maps']);
      assert.deepEqual(textsOf(await oai('verb=ListMetadataFormats'), 'metadataPrefix'), ['oai_dc']);
      assert.equal(findAll(await oai(`${LIST}&set=maps`), 'header').length, 1);

      const identifiers = textsOf(
        await oai(`${LIST}&from=2010-03-08T09:30:00Z&until=2010-03-08T09:30:00Z`),
        'identifier',
      );
      assert.deepEqual(textsOf(await oai(`${LIST}&until=2010-03-08`), 'identifier'), identifiers);
      const form = new URLSearchParams({
        verb: 'GetRecord',
        metadataPrefix: 'oai_dc',
        identifier: identifiers[0],
      });
      const posted = await server.send(
        'POST',
        '/oai',
        { 'content-type': 'application/x-www-form-urlencoded' },
        form.toString(),
      );
      assert.deepEqual(
        ['dc:title', 'dc:creator', 'dc:date'].flatMap((term) => textsOf(readXml(posted.text), term)),
        ['Old & [good]', 'Maps', 'Archives', '1923'],
      );
    });

    test('resumption tokens lead through every record once', async () => {
      const identifiers = [];
      for (let query = LIST; query;) {
        const reply = await oai(query);
        const [token] = findAll(reply, 'resumptionToken');
        assert.deepEqual(token.attributes, {
          completeListSize: String(PAGES),
          cursor: String(identifiers.length),
        });
        identifiers.push(...textsOf(reply, 'identifier'));
        query = token.text && `verb=ListIdentifiers&resumptionToken=${token.text}`;
      }
      assert.deepEqual([identifiers.length, new Set(identifiers).size], [PAGES, PAGES]);
    });

    test('the protocol’s errors', async () => {
      const codes = {
        '': 'badVerb',
        'verb=constructor': 'badVerb',
        'verb=Identify&verb=Identify': 'badVerb',
        'verb=Identify&set=x': 'badArgument',
        'verb=ListRecords': 'badArgument',
        [`${LIST}&from=yesterday`]: 'badArgument',
        [`${LIST}&from=2010-01-01&until=2011-01-01T00:00:00Z`]: 'badArgument',
        [`${LIST}&resumptionToken=x`]: 'badArgument',
        'verb=ListRecords&resumptionToken=x': 'badResumptionToken',
        'verb=ListRecords&metadataPrefix=marc': 'cannotDisseminateFormat',
        'verb=GetRecord&metadataPrefix=oai_dc&identifier=%22%3C': 'idDoesNotExist',
        [`${LIST}&until=2000-01-01`]: 'noRecordsMatch',
        [`${LIST}&set=a%20b`]: 'badArgument',
        [`${LIST}&set=`]: 'badArgument',
        [`${LIST}&set=a::b`]: 'badArgument',
        [`${LIST}&set=%C3%A9`]: 'badArgument',
        [`${LIST}&set=maps%0A`]: 'badArgument',
        [`${LIST}&from=0000-01-01`]: 'badArgument',
        [`${LIST}&from=2010-02-30`]: 'badArgument',
        [`${LIST}&from=2010-02-01T23:59:60Z`]: 'badArgument',
        [`${LIST}&until=`]: 'badArgument',
        'verb=ListRecords&metadataPrefix=oai%20dc': 'badArgument',
        'verb=ListRecords&metadataPrefix=marc&from=soon': 'badArgument',
        'verb=GetRecord&metadataPrefix=a/b&identifier=oai:x:y': 'badArgument',
        'verb=ListMetadataFormats&identifier=100%25': 'badArgument',
        'verb=ListMetadataFormats&identifier=a%23b%23c': 'badArgument',
        'verb=ListMetadataFormats&identifier=:a': 'badArgument',
        'verb=ListMetadataFormats&identifier=http://a:b/': 'badArgument',
        'verb=ListMetadataFormats&identifier=http://a.example:80/b': 'idDoesNotExist',
        [`${LIST}&set=a:b`]: 'noRecordsMatch',
        [`${LIST}&set=nothing`]: 'noRecordsMatch',
      };
      for (const [query, code] of Object.entries(codes)) {
        const reply = await oai(query);
        assert.equal(findAll(reply, 'error')[0]?.attributes.code, code, query);
        assert.equal(
          'verb' in findAll(reply, 'request')[0].attributes,
          !/^bad(Verb|Argument)/.test(code),
          query,
        );
      }
    });

    test('the oai_pmh harvester collects the whole site', { skip: unlessInstalled('oai_pmh') }, async () => {
      const { stdout } = await promisify(execFile)(
        'oai_pmh',
        ['--metadataPrefix', 'oai_dc', `${server.url}oai`],
        { env: { PATH: process.env.PATH } },
      );
      assert.equal(stdout.match(/<dc:title/g)?.length, PAGES);
    });

    test('a deleted page stays as a deleted record, and an old file that arrives is dated now', async () => {
      const today = new Date().toISOString().slice(0, 10);
      const [identifier] = textsOf(await oai(`${LIST}&until=2010-03-08`), 'identifier');
      const record = (id: string) =>
        oai(`verb=GetRecord&metadataPrefix=oai_dc&identifier=${encodeURIComponent(id)}`);
      renameSync(join(server.folder, 'webcontent/old é.html'), join(server.folder, 'webcontent/moved.html'));
      await eventually(async () => {
        const [gone, arrived] = [
          await record(identifier),
          await record(identifier.replace(/[^:]*$/, 'moved')),
        ];
        assert.deepEqual(
          [findAll(gone, 'header')[0].attributes.status, findAll(gone, 'metadata')],
          ['deleted', []],
        );
        assert.ok(
          textsOf(gone, 'datestamp')[0] >= today && textsOf(arrived, 'datestamp')[0] >= today,
          'A datestamp is from before today.',
        );
      });
    });
  });
}

test('a site’s own robots.txt and sitemap.xml win, and one with no aggregations has no sets', async (context) => {
  const server = await serve({ 'a.html': page('A'), 'robots.txt': 'Own', 'sitemap.xml': '<own/>' });
  context.after(() => server.close());
  assert.deepEqual([await server.text('/robots.txt'), await server.text('/sitemap.xml')], ['Own', '<own/>']);
  assert.match(await server.text('/oai?verb=ListSets'), /code="noSetHierarchy"/);
});
