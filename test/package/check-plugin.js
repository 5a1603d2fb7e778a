import assert from 'node:assert/strict';
import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { checkExamples, install, run, writeProject } from './project.js';

const MOST_BYTES = 10_000_000;
const BLOCK_BYTES = 512;
/** By extension: how a reply starts. */
const HEAVY = { pdf: /^%PDF/, png: /^.PNG/, ttl: /^@prefix/ };
const LIGHT = {
  rss: /<content:encoded>&lt;p&gt;Safe (?!.*alert)/,
  md: /Safe/,
  txt: /Safe/,
  ics: /^BEGIN:VCALENDAR/,
  rdf: /Safe/,
};

/** In CommonJS, as many apps are. It prints the start of its reply in one format, or why it cannot give that. */
const APP = `
  const app = require('fastify')();
  const [, , extension] = process.argv;
  const page = { title: 'Safe', url: 'https://example.org/' };
  const content = '<p>Safe <math><mi>x</mi></math><script>alert(1)</script></p>';
  const negotiate = {
    formats: [extension],
    document: () => ({ ...page, html: extension === 'txt' ? content.repeat(9000) : content }),
    feed: () => ({ ...page, items: [{ ...page, content }] }),
    calendar: () => ({ title: 'Safe', events: [] }),
    graph: () => [page],
    chart: () => ({ title: 'Safe', valueLabel: 'Pages', bars: [{ label: 'Maps', value: 1 }] }),
  };
  app.register(require('fastify-variorum')).register(async (scope) => scope.get('/page', { negotiate }, () => ({})));
  app.inject('/page.' + extension).then(({ body }) => body.slice(0, 2000), ({ message }) => message).then(console.log);`;

function measure(project) {
  const modules = join(project, 'node_modules');
  const paths = readdirSync(modules, { recursive: true });
  return {
    bytes: paths.reduce((sum, path) => sum + lstatSync(join(modules, path)).blocks * BLOCK_BYTES, 0),
    packages: paths.filter((path) => /(?:^|node_modules\/)(?:@[^/]+\/)?[^/]+\/package\.json$/.test(path))
      .length,
    native: paths.filter((path) => /\.(?:node|wasm)$|binding\.gyp$/.test(path)),
  };
}

/** Installs the plugin's own tarball beside Fastify, and says what it found. */
export async function checkPlugin(project, tarball) {
  const ask = (extension) => run(process.execPath, ['app.cjs', extension], project);
  writeProject(project, { 'app.cjs': APP });
  install(project, ['fastify@5']);
  const before = measure(project);
  install(project, [tarball]);
  const after = measure(project);
  const added = after.bytes - before.bytes;
  assert.ok(added <= MOST_BYTES, `The plugin adds ${added} bytes.`);
  assert.deepEqual(after.native, before.native);
  for (const [extension, start] of Object.entries(LIGHT)) assert.match(ask(extension), start);
  await checkExamples(project, 'fastify-variorum');

  for (const [extension, start] of Object.entries(HEAVY)) {
    const refusal = ask(extension);
    assert.match(refusal, /npm install \w/);
    install(project, /npm install (.*)/.exec(refusal)[1].split(' '));
    assert.match(ask(extension), start);
  }
  const size = `${after.packages - before.packages} packages and ${(added / 1e6).toFixed(1)} MB`;
  return `The plugin alone adds ${size}. Its examples type-check and run, and so do the formats that it says how to add.`;
}
