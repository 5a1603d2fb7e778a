import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readXml } from '../formats/read-xml.ts';
import { TITLE } from './events.ts';
import { eventually, serve, writeFiles } from './server.ts';

const stylesheet = (body: string, top: string = ''): string => `<?xml version="1.0"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${top}
<xsl:template match="/">
${body}
</xsl:template>
</xsl:stylesheet>`;

test('a stylesheet gets the model’s XML under a root name, with parameters', async (t) => {
  const files = {
    'views.json': JSON.stringify({
      records: { xslt: 'record.xsl', root: 'source', parameters: { library: 'Town', copies: 2 } },
      'events/read.xml': { parent: 'records', parameters: { library: 'Zürich <1>' } },
    }),
    'record.xsl': stylesheet(
      '<record at="{$library}" copies="{$copies + 1}"><xsl:value-of select="source/title"/></record>',
      '<xsl:param name="library"/><xsl:param name="copies"/><xsl:output encoding="ISO-8859-1"/>',
    ),
  };
  const server = await serve(t, { files });
  const { text: xml } = await server.get('/events/7.xml');
  const { attributes, text } = readXml(xml);
  assert.deepEqual([attributes, text], [{ at: 'Zürich <1>', copies: '3' }, TITLE]);
  assert.doesNotMatch(xml, /8859/);

  writeFiles(server.folder, { 'record.xsl': stylesheet('<edited/>') });
  await eventually(server, '/events/7.xml', /<edited/);
});

test('HTML from a stylesheet gets the layout, and keys group correctly', async (t) => {
  const files = {
    'views.json': '{ "venues/list": { "xslt": "towns.xsl", "regions": { "sidebar": "hours" } } }',
    'layouts/default.eta': '<main><%~ it.body %></main><%~ block("sidebar") %>',
    'hours.eta': 'hours',
    'keys.xsl': stylesheet('', '<xsl:key name="town" match="item" use="."/>'),
    'towns.xsl': stylesheet(
      `<xsl:for-each select="//item[generate-id() = generate-id(key('town', .)[1])]"><b><xsl:value-of select="."/></b></xsl:for-each>`,
      '<xsl:import href="keys.xsl"/><xsl:output method="html" indent="no"/>',
    ),
  };
  const { get } = await serve(t, {
    files,
    declare: (app) => app.resource('venues', { list: () => ['Ely', 'Rye', 'Ely'] }),
  });
  assert.equal((await get('/venues')).text, '<main><b>Ely</b><b>Rye</b></main>hours');
});

const FAULTS = {
  'an unknown instruction': '<xsl:nonsense/>',
  'an unknown variable': '<xsl:value-of select="$absent"/>',
  'a malformed expression': '<p><xsl:value-of select="concat(("/></p>',
  'malformed XML': '<p><b></p>',
  'a fault at run time': '<xsl:value-of select="error()"/>',
};

for (const [fault, body] of Object.entries(FAULTS)) {
  test(`${fault} is named with its file and line in the log, and not in the reply`, async (t) => {
    const files = {
      'views.json': '{ "events/read": { "xslt": "event.xsl" } }',
      'event.xsl': stylesheet(body),
    };
    const { get, log, folder } = await serve(t, { files });
    const { status, text } = await get('/events/7');
    assert.equal(status, 500);
    assert.doesNotMatch(text, /\.xsl/);
    assert.ok(log.join().includes(`${folder}/event.xsl:4: `), log.join());
  });
}
