// A crawler's first visit to a real manual, and its next after one page was edited.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import TurndownService from 'turndown';
import { startInstance } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder } from '../support/files.ts';
import { median, timed } from '../support/measure.ts';
import { installed, POSTGRES_MANUAL } from './manuals.ts';
import { heading, report } from './report.ts';

const ROUNDS = 3;
const PEER = '@kreuzberg/html-to-markdown-node';

/** It is no dependency, since it names packages for other systems that were never published, and `npm ci` refuses that. */
function installPeer() {
  const prefix = makeFolder();
  const options = ['--prefix', prefix, '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel', 'error'];
  execFileSync('npm', ['install', ...options, `${PEER}@3.7.2`], { stdio: ['ignore', 'ignore', 'inherit'] });
  return createRequire(join(prefix, 'package.json'))(PEER);
}

export async function crawl(): Promise<void> {
  heading('Every page of a manual as Markdown, over one connection');
  if (installed([POSTGRES_MANUAL]).length === 0) return;
  const { convert } = installPeer();
  const folder = makeFolder();
  const data = makeFolder();
  cpSync(POSTGRES_MANUAL.folder, folder, { recursive: true });
  const names = readdirSync(folder).filter((name) => name.endsWith('.html'));
  // /admin.md is the dashboard.
  const addresses = names.map(
    (name) => `${name === 'admin.html' ? '/pages' : ''}/${name.replace(/html$/, 'md')}`,
  );
  const convertAll = (toMarkdown: (html: string) => unknown) =>
    timed(async () => names.forEach((name) => toMarkdown(readFileSync(join(folder, name), 'utf8'))));

  const rounds: Record<string, number>[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const server = await startInstance([folder, '--data', data]);
    await server.ready();
    const visit = () =>
      timed(async () => {
        for (const address of addresses) await server.text(address);
      });
    const first = await visit();
    const warm = await visit();
    const edited = names[Math.floor(((round + 1) * names.length) / (ROUNDS + 1))];
    appendFileSync(join(folder, edited), `<p>edited${round}</p>`);
    await eventually(async () => assert.match(await server.text(`/${edited}`), new RegExp(`edited${round}`)));
    const afterEdit = await visit();
    await server.stop();
    const kreuzberg = await convertAll((html) => convert(html));
    const turndown = await convertAll((html) => new TurndownService().turndown(html));
    rounds.push({ first, warm, afterEdit, kreuzberg, turndown });
  }
  const ratio = (one: string, other: string) => median(rounds.map((times) => times[one] / times[other]));
  report(`First crawl of ${names.length} pages`, median(rounds.map(({ first }) => first / 1000)), 's');
  report('Against html-to-markdown-node on the files', ratio('first', 'kreuzberg'), 'times', { atMost: 3 });
  report('Against turndown on the files', ratio('first', 'turndown'), 'times');
  report('Warm crawl', median(rounds.map(({ warm }) => warm / 1000)), 's');
  report('After one page was edited, against the warm crawl', ratio('afterEdit', 'warm'), 'times', {
    atMost: 2,
  });
}
