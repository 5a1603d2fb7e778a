import assert from 'node:assert/strict';
import { startInstance } from '../support/command.ts';
import { makeFolder, page } from '../support/files.ts';
import { memoryOf } from '../support/measure.ts';
import { pick, seededRandom } from '../support/random.ts';
import { addAccount, logIn } from '../support/staff.ts';

const CLIENTS = 16;
const MOST_REQUESTS = 5_000_000;
const [LANGUAGES, SKINS, USERS] = [
  ['en', 'fr', 'es'],
  ['red', 'blue'],
  ['keeper-one', 'keeper-two'],
];
const TYPES = ['text/html', 'application/json', 'application/xml'];
const PAGES = Array.from({ length: 50 }, (_, index) => `p${index}`);

function makeSite(): string {
  const body = (id: string, language: string) =>
    `[${id} ${language} <%WEBSKIN%> <%BASEURL%>] ${'Some words. '.repeat(400)}`;
  return makeFolder(
    Object.fromEntries([
      ...PAGES.flatMap((id) =>
        LANGUAGES.map((language) => [`webcontent/${id}.${language}.html`, page(id, body(id, language))]),
      ),
      ...SKINS.map((skin) => [`skins/${skin}/html/header.html`, `<header>${skin}</header>`]),
    ]),
  );
}

/** Mixed load in which every reply is checked against its own request. Memory is sampled ten times. */
export async function soak(seconds: number): Promise<{ requests: number; megabytes: number[] }> {
  const data = makeFolder();
  for (const name of USERS) await addAccount({ folder: data }, name, 'admin');
  const server = await startInstance([makeSite(), '--data', data]);
  await server.ready();
  const sessions = await Promise.all(USERS.map((name) => logIn(server, name)));
  const random = seededRandom(1610);
  // Half of the values come again, so that cached replies are among those checked.
  const changing = () => (random() < 0.8 ? Math.floor(random() * 2) : Math.floor(random() * 1e9));

  async function read(): Promise<void> {
    const [id, language, skin, type] = [PAGES, LANGUAGES, SKINS, TYPES].map((values) => pick(random, values));
    const host = `h${changing()}.example`;
    const headers = {
      host,
      accept: `x/y${changing()}, ${type}`,
      'accept-language': `zz-${changing() % 1e8}, ${language};q=0.9`,
    };
    const kind = random();
    if (kind < 0.03) {
      const user = Math.floor(random() * USERS.length);
      const text = await sessions[user].text('/admin/files', { accept: 'text/html' });
      return assert.deepEqual(
        USERS.filter((name) => text.includes(name)),
        [USERS[user]],
      );
    }
    if (kind < 0.05) return assert.equal(await server.status('/admin/files.json', headers), 401);
    if (kind < 0.08) {
      const { items } = await server.json(`/search.json?q=${id}&x=${changing()}`, headers);
      return assert.deepEqual([items[0].url, items[0].language], [`http://${host}/${id}`, language]);
    }
    const reply = await server.get(`/${id}?n=${skin}&x=${changing()}`, headers);
    assert.deepEqual(
      [reply.headers['content-type'], reply.headers['set-cookie']],
      [`${type}; charset=utf-8`, undefined],
    );
    assert.ok(reply.text.includes(`[${id} ${language} ${skin} http://${host}/]`), reply.text.slice(0, 2000));
  }

  const megabytes: number[] = [];
  const sampler = setInterval(() => megabytes.push(Math.round(memoryOf(server.process.pid))), seconds * 100);
  const deadline = Date.now() + seconds * 1000 + 200;
  let requests = 0;
  try {
    await Promise.all(
      Array.from({ length: CLIENTS }, async () => {
        while (Date.now() < deadline && requests++ < MOST_REQUESTS) await read();
      }),
    );
  } finally {
    clearInterval(sampler);
    await server.stop();
  }
  return { requests, megabytes };
}
