// Whether the visual editor leaves real pages as they were written. BENCH_FOLDER tries a site of your own instead.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from '../browser/chromium.ts';
import { EditorPage } from '../browser/pages/editor.ts';
import { LoginPage } from '../browser/pages/login.ts';
import { makeFolder } from '../support/files.ts';
import { serveStaffed } from '../support/staff.ts';
import { installed, MANUALS } from './manuals.ts';
import { heading, report } from './report.ts';

const PAGES = 8;
const LARGEST_PAGE = 300_000;
const TYPED = 'mended';

async function measure(name: string, source: string): Promise<void> {
  const folder = makeFolder();
  cpSync(source, folder, {
    recursive: true,
    dereference: true,
    filter: (path) => !/\.(?:js|gz|pdf|txt)$/.test(path),
  });
  const { server, admin, as } = await serveStaffed(folder);
  await as('writer', 'editor');
  const browser = await launchChromium();
  const tab = await browser.newPage({ baseURL: server.url, locale: 'en' });
  await tab.goto('/users/login?next=/admin/files');
  await new LoginPage(tab).signIn('writer');
  const ids = await server.ids('/pages?sort=title&limit=1000');
  const counts = { tried: 0, unchanged: 0, mended: 0 };
  for (const id of ids.filter((_id, place) => place % Math.ceil(ids.length / PAGES) === 0)) {
    const { body, status } = await admin.call('GET', `/admin/pages/${encodeURIComponent(id)}.json`);
    const read = (): string => readFileSync(join(server.app.settings.site.root, body.file), 'latin1');
    if (status !== 200 || read().length > LARGEST_PAGE) continue;
    const before = read();
    const editor = await new EditorPage(tab).open(encodeURIComponent(id));
    const words: string[] = (await editor.text.innerText()).match(/(?<= )[a-z]{4,}(?= )/g) ?? [];
    const word = words[words.length >> 1];
    if (!word) continue;
    await editor.press('Save');
    const isUnchanged = read() === before;
    await editor.replaceWord(word, TYPED);
    await editor.press('Save');
    const places = [...before.matchAll(new RegExp(word, 'g'))].map(({ index }) => index);
    const isMended = places.some(
      (at) => read() === before.slice(0, at) + TYPED + before.slice(at + word.length),
    );
    if (!isUnchanged || !isMended) console.log(`    ${body.file}, at "${word}"`);
    counts.tried++;
    counts.unchanged += Number(isUnchanged);
    counts.mended += Number(isMended);
  }
  await Promise.all([browser.close(), server.close()]);
  heading(`Editing: ${name}, ${counts.tried} pages`);
  report('Opened and saved with no byte changed', counts.unchanged, 'pages', { atLeast: counts.tried });
  report('One word replaced, and no other byte changed', counts.mended, 'pages', { atLeast: counts.tried });
}

export async function editing(): Promise<void> {
  if (process.env.BENCH_FOLDER) return measure('your folder', process.env.BENCH_FOLDER);
  for (const { name, folder } of installed(MANUALS)) await measure(name, folder);
}
