// Exports of real manuals, and of a very large site.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import TurndownService from 'turndown';
import { checkForAgents, serveFiles } from '../export/hosts.ts';
import { findBrokenLinks } from '../export/links.ts';
import { quickestCommand, startInstance } from '../support/command.ts';
import { makeFolder, writeFiles } from '../support/files.ts';
import { generatedPage, generatedPath, generateSite } from '../support/generated-site.ts';
import { median, memoryOf, timed } from '../support/measure.ts';
import { installed, MANUALS, POSTGRES_MANUAL } from './manuals.ts';
import { heading, report } from './report.ts';

const ROUNDS = 3;
const SAMPLE_MS = 100;
const LARGE_SITE = { pages: 100_000, bytes: 5000 };

/** Times count from the moment that the command is run. */
async function runExport(folder: string, out: string, flags: string[]) {
  const command = [
    ...quickestCommand(),
    'export',
    folder,
    out,
    '--base-url',
    'https://example.org/',
    ...flags,
  ];
  const started = performance.now();
  const child = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'ignore'] });
  let [output, megabytes] = ['', 0];
  child.stdout.on('data', (chunk) => (output += chunk));
  const sampling = setInterval(() => {
    try {
      megabytes = memoryOf(child.pid, 'VmHWM');
    } catch {
      // It has just ended.
    }
  }, SAMPLE_MS);
  const [code] = await once(child, 'close');
  clearInterval(sampling);
  assert.equal(code, 0);
  const written = Number(/([\d,]+) written/.exec(output)![1]!.replaceAll(',', ''));
  return { seconds: (performance.now() - started) / 1000, megabytes, written };
}

async function compareWithTurndown(): Promise<void> {
  const folder = makeFolder();
  cpSync(POSTGRES_MANUAL.folder, folder, { recursive: true });
  const names = readdirSync(folder).filter((name) => name.endsWith('.html'));
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const [out, flags] = [makeFolder(), ['--formats', 'html,json,md', '--data', makeFolder()]];
    const first = await runExport(folder, out, flags);
    const turndown = await timed(async () =>
      names.forEach((name) => new TurndownService().turndown(readFileSync(join(folder, name), 'utf8'))),
    );
    const edited = join(folder, 'tutorial-join.html');
    writeFileSync(edited, readFileSync(edited, 'utf8').replace('<p>', `<p>Edit ${round}. `));
    rounds.push({
      first,
      ratio: (first.seconds * 1000) / turndown,
      second: await runExport(folder, out, flags),
    });
  }
  report(
    `PostgreSQL’s ${names.length} pages as HTML, JSON and Markdown`,
    median(rounds.map(({ first }) => first.seconds)),
    's',
  );
  report('Against turndown, for the Markdown alone', median(rounds.map(({ ratio }) => ratio)), 'times', {
    atMost: 3,
  });
  report('After one edit', median(rounds.map(({ second }) => second.seconds)), 's');
  report(
    `Files that are then written, of ${rounds[0].first.written}`,
    median(rounds.map(({ second }) => second.written)),
    '',
  );
}

/** A link counts against the export if the server has what it leads to. */
async function checkOnFileServer(name: string, folder: string): Promise<void> {
  const root = makeFolder();
  const host = await serveFiles(root);
  const [baseUrl, out] = [`${host.url}docs/`, join(root, 'docs')];
  const flags = ['--base-url', baseUrl, '--follow-symlinks', '--data', makeFolder()];
  await runExport(folder, out, flags);
  const server = await startInstance([folder, ...flags]);
  const broken = [...findBrokenLinks(out, baseUrl).keys()];
  const statuses = await Promise.all(broken.map((path) => server.status(`/docs/${encodeURI(path)}`)));
  const added = statuses.filter((status) => status !== 404).length;
  report(`${name}: broken links, beside the source’s ${broken.length - added}`, added, '', { atMost: 0 });
  const results = await checkForAgents(baseUrl);
  for (const status of ['fail', 'warn']) {
    const ids = results.filter((result) => result.status === status).map(({ id }) => id);
    console.log(`    Of ${results.length} checks of afdocs, these ${status}: ${ids.join(', ') || 'none'}`);
  }
  await server.stop();
  host.close();
}

export async function exporting(): Promise<void> {
  heading('Export');
  if (installed([POSTGRES_MANUAL]).length > 0) await compareWithTurndown();
  await checkOnFileServer('The demo', 'fixtures/demo');
  await checkOnFileServer('Fastify’s Markdown', 'node_modules/fastify/docs');
  for (const { name, folder } of installed(MANUALS.slice(0, 1))) await checkOnFileServer(name, folder);
}

/** The same words, with front matter for the head. */
function generateMarkdownSite({ pages, bytes }: typeof LARGE_SITE): string {
  const folder = makeFolder();
  for (let index = 0; index < pages; index++) {
    const html = generatedPage(index, bytes);
    const tags = [...html.matchAll(/<meta name="(\w+)" content="(.*)">/g)].map(
      ([, name, value]) => `${name}: ${value}\n`,
    );
    const paragraphs = [...html.matchAll(/<p>(.*)<a href="(\w+)\.html">(.*)<\/a>/g)].map(
      ([, text, name, label]) => `${text}[${label}](${name}.md).\n\n`,
    );
    const title = /<title>(.*)</.exec(html)![1];
    writeFiles(folder, {
      [`${generatedPath(index)}.md`]: `---\n${tags.join('')}---\n# ${title}\n\n${paragraphs.join('')}`,
    });
  }
  return folder;
}

export async function largeExport(): Promise<void> {
  heading(
    `Exports of ${LARGE_SITE.pages.toLocaleString('en')} generated pages in the usual formats, side by side`,
  );
  const sites = {
    HTML: generateSite(LARGE_SITE.pages, LARGE_SITE.bytes),
    Markdown: generateMarkdownSite(LARGE_SITE),
  };
  const measure = async ([name, folder]: [string, string]) => {
    const { seconds, megabytes, written } = await runExport(folder, makeFolder(), ['--data', makeFolder()]);
    report(`${name}: ${written.toLocaleString('en')} files`, seconds / 60, 'min');
    report(`${name}: most memory`, megabytes, 'MB', { atMost: 500 });
  };
  await Promise.all(Object.entries(sites).map(measure));
}
