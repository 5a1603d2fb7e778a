// Installs the last commit outside the checkout, as a user would: from a tarball, from a git URL, and the plugin alone.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkPlugin } from './check-plugin.js';
import { CHECKOUT, checkExamples, install, run, writeProject } from './project.js';
import { whileRunning } from './running.js';

const PROJECT = {
  'site/hello.html': '<title>Hello</title><p>A page from the installed package.</p>',
  'site-views/views.json': JSON.stringify({ 'pages/read.xml': { xslt: 'page.xsl' } }),
  'site-views/page.xsl': '<title xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"/>',
};

/** Packing builds, so it is done in a clone, where it cannot disturb the checkout's own build. */
function pack(clone) {
  symlinkSync(join(CHECKOUT, 'node_modules'), join(clone, 'node_modules'), 'junction');
  const output = run('npm', ['pack', '--silent', '--ignore-scripts=false'], clone);
  return join(clone, output.trim().split('\n').at(-1));
}

function checkCommand(project) {
  const command = join(project, 'node_modules/.bin/variorum');
  const parameters = ['serve', 'site', '--port', '0', '--data', 'data'];
  return whileRunning(command, parameters, { cwd: project }, async (origin) => {
    for (const extension of ['', '.json', '.md', '.pdf']) {
      const response = await fetch(`${origin}/hello${extension}`);
      assert.equal(response.status, 200, `/hello${extension}`);
      assert.match(await response.text(), extension === '.pdf' ? /^%PDF/ : /from the installed package/);
    }
  });
}

/** Only an installation lacks the optional XSLT engine, so this cannot be an ordinary test. */
function checkAdviceOnXslt(project) {
  assert.ok(!existsSync(join(project, 'node_modules/saxon-js')), 'saxon-js stays opt-in');
  const script = `
    import Fastify from 'fastify';
    import { negotiation } from 'variorum/negotiation';
    const app = Fastify({ logger: true });
    await app.register(negotiation, { views: 'site-views' });
    await app.resource('pages', { read: () => ({}) }).inject('/pages/hello.xml');`;
  assert.match(run(process.execPath, ['--input-type=module', '-e', script], project), /npm install saxon-js/);
}

async function checkInstallation(project, source) {
  writeProject(project, PROJECT);
  install(project, [source]);
  await checkExamples(project, 'variorum/negotiation');
  checkAdviceOnXslt(project);
  await checkCommand(project);
}

const folder = mkdtempSync(join(tmpdir(), 'variorum-package-'));
try {
  const clone = join(folder, 'clone');
  run('git', ['clone', '--quiet', CHECKOUT, clone], folder);
  const sources = { tarball: pack(clone), git: `git+${pathToFileURL(clone).href}` };
  for (const [name, source] of Object.entries(sources)) {
    await checkInstallation(join(folder, name), source);
    console.log(
      `Installed from ${name}: the command serves a page, and the plugin examples type-check and run.`,
    );
  }
  const tarball = run('npm', ['run', '--silent', '--ignore-scripts', 'pack:plugin'], clone).trim();
  console.log(await checkPlugin(join(folder, 'plugin'), join(clone, tarball)));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
