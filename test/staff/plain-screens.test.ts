import assert from 'node:assert/strict';
import { test } from 'node:test';
import { page } from '../support/files.ts';
import { readForm, sendForm, signInByForm } from '../support/forms.ts';
import { readHtml } from '../support/read-html.ts';
import { serveStaffed, User } from '../support/staff.ts';

const SITE = {
  'hours.html': page('Hours', '<p><a href="gone.html">Gone</a> <a href="loans.sql">Loans</a></p>', {
    date: '3/4/2010',
  }),
  'untitled.html': '<p><img src="lost.png"> <%NOTHING%></p>',
  'binary.html': '\0\0\0\0',
  'loans.sql': 'SELECT 1;',
};
const FOR_PROGRAMMERS = /If-Match|CSRF|JSON|dateOrder|\b(?:problems|faults)\.\w/;
const ENGLISH = /\b(?:the|is|cannot|must|not|with)\b/i;
const MOST_SCREENS = 80;

/** What a screen says, less the English that it keeps folded away for an administrator. */
function readWords(html: string): string {
  const shown = html.replace(/<(script|style|textarea)\b[^]*?<\/\1>|<p lang="en">[^]*?<\/p><\/details>/g, '');
  return shown.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
}

for (const language of ['en', 'es', 'fr']) {
  test(`in ${language}, no screen and no refusal uses other words than the interface's`, async (t) => {
    const { server, admin } = await serveStaffed(SITE);
    t.after(() => server.close());
    await admin.upload({ 'notes.txt': 'One' });
    await admin.edit('hours', { title: 'Opening hours' });
    await admin.get('/admin');
    await admin.settledJobs();
    const user = await signInByForm(new User(server.url, { 'accept-language': language }), 'admin');
    const faults: string[] = [];
    const read = (where: string, html: string): void => {
      const words = readWords(html);
      const found = FOR_PROGRAMMERS.exec(words) ?? (language === 'en' ? null : ENGLISH.exec(words));
      if (found) faults.push(`${where}: ${words.slice(Math.max(found.index - 40, 0), found.index + 60)}`);
    };

    const screens = new Map<string, string>();
    const waiting = new Set([`${server.url}admin`]);
    for (const address of waiting) {
      const { status, text, headers } = await user.get(address, { accept: 'text/html' });
      assert.ok(status < 500, address);
      if (!headers['content-type']?.startsWith('text/html')) continue;
      screens.set(address, text);
      read(address, text);
      const links = readHtml(text)
        .all('a')
        .map(({ attributes }) => attributes.href?.replace(/#.*/, '') ?? '');
      for (const link of links.filter((one) => one.startsWith(`${server.url}admin`) && !/[?&]l=/.test(one)))
        if (waiting.size < MOST_SCREENS) waiting.add(link);
    }
    assert.match(screens.get(`${server.url}admin`) ?? '', /3\/4\/2010/);
    assert.ok(screens.size > 12, [...screens.keys()].join());

    // Each form is sent with nothing in it that can be right.
    const wrong = { version: '', title: '', date: '3/4/2010', publishAt: 'soon', path: '.x', password: 'x' };
    for (const [address, html] of screens) {
      if (!/method="post" action="[^"]*\/admin\//.test(html)) continue;
      const form = readForm(html, /\/admin\//);
      const send = async (typed: Record<string, string>): Promise<string> => {
        const own = Object.entries(typed).filter(([name]) => html.includes(`name="${name}"`));
        return (await sendForm(user, form, Object.fromEntries(own))).text;
      };
      read(`a form of ${address}`, await send(wrong));
      read(`a stale form of ${address}`, await send({ version: 'old', title: 'A' }));
    }
    for (const address of ['/binary', '/pages?since=soon'])
      if (language !== 'en')
        read(address, (await user.get(address, { accept: 'text/html' })).text.replace(/JSON/g, ''));
    assert.deepEqual(faults, []);
  });
}
