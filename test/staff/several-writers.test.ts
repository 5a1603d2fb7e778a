import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeFolder, page } from '../support/files.ts';
import { pick, seededRandom } from '../support/random.ts';
import { serve } from '../support/server.ts';
import { serveStaffed, type User } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';

const SEED = Number(process.env.SEED ?? 1909);
const ROUNDS = Number(process.env.ROUNDS ?? 60);
const NAMES = ['first', 'second'];
const SLOTS = 5;
const START = `${'<p>Start</p>\n'.repeat(SLOTS).replace(/Start/g, (_all, at) => `Start${at}`)}<a href="kept.txt">Link</a>`;
const REFUSALS = [404, 409, 412, 428];
const TIMES = ['2098-01-01T00:00:00.000Z', '2099-01-01T00:00:00.000Z'];

/** Every word that a writer types is like no other. */
const findWords = (text: string): string[] => text.match(/word\d+/g) ?? [];
const summarise = (content: string) => findWords(content).join(' ');

/** What all the writers have been told. */
class Ledger {
  /** Words that someone had before their eyes when they published. */
  readonly released = new Set<string>();
  readonly acknowledged = new Set<string>();
  readonly ids = new Map(NAMES.map((name) => [name, name]));
  readonly done = new Map<string, number>();
  count = 0;

  note(what: string): void {
    this.done.set(what, (this.done.get(what) ?? 0) + 1);
  }
}

/** Opens a page, and acts on it some rounds later, when it may be quite another. */
class Writer {
  readonly #user: User;
  readonly #random: () => number;
  readonly #ledger: Ledger;
  #name = '';
  #opened;

  constructor(user: User, random: () => number, ledger: Ledger) {
    this.#user = user;
    this.#random = random;
    this.#ledger = ledger;
  }

  async step(): Promise<void> {
    if (!this.#opened) return this.#open();
    if (this.#random() < 0.3) return undefined;
    const action = pick(this.#random, [
      ...Array(8).fill('save'),
      'move',
      'move',
      'delete',
      'discard',
      'restore',
      'restore',
    ]);
    if (action === 'save') await this.#save();
    else await this.#do(action);
    return this.#open();
  }

  async #open(): Promise<void> {
    this.#name = pick(this.#random, NAMES);
    const address = `/admin/pages/${this.#ledger.ids.get(this.#name)}`;
    const { status, body } = await this.#user.call(
      'GET',
      address + pick(this.#random, ['', '?status=published']),
    );
    this.#opened = status === 200 ? body : undefined;
    if (!this.#opened) await this.#send('undo', 'POST', `${address}/restore`, {});
  }

  async #send(what: string, method: string, address: string, fields: object) {
    const reply = await this.#user.call(method, address, fields);
    assert.ok(reply.status < 300 || REFUSALS.includes(reply.status), `${what}: ${reply.text}`);
    if (reply.status >= 300) return reply;
    this.#ledger.note(what);
    if (reply.body) this.#ledger.acknowledged.add(summarise(reply.body.content));
    return reply;
  }

  async #save(): Promise<void> {
    const { id, version, content: before, status: opened } = this.#opened;
    const word = `word${this.#ledger.count++}`;
    const content = before
      .split('\n')
      .with(Math.floor(this.#random() * SLOTS), `<p>${word}</p>`)
      .join('\n');
    const wish = pick(this.#random, [
      {},
      { status: 'published' },
      { status: 'draft' },
      { publishAt: pick(this.#random, TIMES) },
    ]);
    const publishes =
      'status' in wish ? wish.status === 'published' : !('publishAt' in wish) && opened === 'published';
    const fields = { content, version, merge: true, ...wish };
    let seen = content;
    let reply = await this.#send('save', 'PUT', `/admin/pages/${id}`, fields);
    if (reply.status === 412) {
      const draft = (await this.#user.call('GET', `/admin/pages/${id}`)).body;
      const conflicts = reply.body.conflicts ?? [];
      const choices = Object.fromEntries(
        conflicts.map((one) => [one.id, pick(this.#random, ['mine', 'theirs'])]),
      );
      // Whoever corrects the published page is never asked about a draft, so none of it may come along.
      if (opened !== 'published') seen += draft.content;
      reply = await this.#send('settle', 'PUT', `/admin/pages/${id}`, {
        ...fields,
        choices,
        seen: draft.version,
      });
    } else if (reply.status === 200) {
      assert.ok(findWords(reply.body.content).includes(word), 'What was typed is in the result.');
    }
    if (reply.status !== 200) return;
    assert.equal(reply.body.status === 'published', publishes);
    if (publishes) for (const known of findWords(seen)) this.#ledger.released.add(known);
  }

  async #do(action: string): Promise<void> {
    const { id, version } = this.#opened;
    const address = `/admin/pages/${id}`;
    const path = pick(this.#random, ['', 'a/', 'a/b/']) + `place${this.#ledger.count++}`;
    const { items = [] } = (await this.#user.call('GET', `${address}/revisions`)).body;
    const fields = { version, path, revision: pick(this.#random, items)?.id };
    const [method, ending] = action === 'delete' ? ['DELETE', ''] : ['POST', `/${action}`];
    const { status, body } = await this.#send(action, method, address + ending, fields);
    if (action === 'move' && status === 200) this.#ledger.ids.set(this.#name, body.id);
  }
}

function checkFolder(folder: string, { released }: Ledger): void {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.html'),
  );
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8'));
  assert.deepEqual(
    texts.flatMap(findWords).filter((word) => !released.has(word)),
    [],
  );
  for (const name of NAMES)
    assert.ok(texts.filter((text) => text.includes(`>${name}<`)).length <= 1, `${name} is doubled`);
  for (const [index, file] of files.entries())
    assert.equal(join(file, '..', /href="([^"]*)"/.exec(texts[index]!)![1]!), 'kept.txt');
}

/** The page's own texts, and what each of its revisions gives when it is restored. */
async function gatherTexts(admin: User, id: string): Promise<string[]> {
  const address = `/admin/pages/${id}`;
  const replies = [await admin.call('GET', address), await admin.call('GET', `${address}?status=published`)];
  for (const { id: revision } of (await admin.json(`${address}/revisions`)).items) {
    await admin.call('POST', `${address}/discard`, { version: '*' });
    await admin.call('DELETE', address, { version: '*' });
    const restored = await admin.call('POST', `${address}/restore`, { revision });
    assert.equal(restored.status, 200, restored.text);
    replies.push(restored);
  }
  return replies.filter(({ status }) => status === 200).map(({ body }) => summarise(body.content));
}

for (const [store, settings] of STORES) {
  test(`${store}: among several writers, nothing is public unasked and nothing is lost`, async (t) => {
    const options = { ...(await settings()), data: makeFolder() };
    const site = {
      'kept.txt': 'Kept',
      ...Object.fromEntries(NAMES.map((name) => [`${name}.html`, page(name, START)])),
    };
    const { server, admin, as } = await serveStaffed(site, options);
    const instances = store === 'PostgreSQL' ? [server, await serve(server.folder, options)] : [server];
    t.after(() => Promise.all(instances.map((instance) => instance.close())));
    const ledger = new Ledger();
    const writers: Writer[] = [];
    for (let index = 0; index < 4; index++) {
      const user = (await as(`writer${index}`, 'editor')).at(instances[index % instances.length]!);
      writers.push(new Writer(user, seededRandom(SEED * 7919 + index * 104_729), ledger));
    }

    for (let round = 0; round < ROUNDS; round++) {
      await Promise.all(writers.map((writer) => writer.step()));
      checkFolder(server.folder, ledger);
    }

    t.diagnostic(JSON.stringify(Object.fromEntries(ledger.done)));
    assert.ok(['save', 'settle', 'move', 'restore'].every((what) => ledger.done.has(what)));
    const texts = new Set(['']);
    for (const id of ledger.ids.values()) for (const text of await gatherTexts(admin, id)) texts.add(text);
    assert.deepEqual(
      [...ledger.acknowledged].filter((text) => !texts.has(text)),
      [],
    );
  });
}
