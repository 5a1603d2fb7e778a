import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { page } from '../support/files.ts';
import { pick } from '../support/random.ts';
import type { User } from '../support/staff.ts';

const LANGUAGES = ['en', 'fr'];
const PATHS = ['travel', 'far/travel', 'far/away/travel'];
const toId = (path: string) => path.replaceAll('/', '_');

interface State {
  path: string;
  /** Of the French page. Undefined while it is deleted. */
  french: { published: string; draft: string | undefined } | undefined;
}

/** A page in two languages that is moved, drafted, published, deleted and restored, one step after the other. */
export class TravellingPage {
  static readonly FILES = Object.fromEntries(LANGUAGES.map((tag) => [`travel.${tag}.html`, page('Start')]));
  #state: State = { path: 'travel', french: { published: 'Start', draft: undefined } };
  /** What the step that is under way would make of it. */
  #next = this.#state;
  #deleted: State['french'];
  #count = 0;

  async step(admin: User, random: () => number): Promise<void> {
    const [next, method, action, fields] = this.#choose(random);
    this.#next = next;
    const address = `/admin/pages/${toId(this.#state.path)}${action}?language=fr`;
    const { status, text } = await admin.call(method, address, { version: '*', ...fields });
    assert.ok(status < 300, text);
    this.#state = next;
  }

  /** It is as it was before the last step or after it, in its files, its draft and its old addresses. */
  async verify(admin: User, folder: string): Promise<void> {
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
      /travel\.\w+\.html$/.test(file),
    );
    const path = files[0]?.replace(/\..*/, '') ?? '';
    const address = `/admin/pages/${toId(path)}?language=fr`;
    const [latest, published] = [
      await admin.call('GET', address),
      await admin.call('GET', `${address}&status=published`),
    ];
    const draft = latest.body.draft ? latest.body.title : undefined;
    const found = {
      path,
      french: latest.status === 404 ? undefined : { published: published.body.title, draft },
    };
    const expected = JSON.stringify(found) === JSON.stringify(this.#next) ? this.#next : this.#state;
    assert.deepEqual(found, expected);
    assert.deepEqual(
      files.toSorted(),
      LANGUAGES.slice(0, found.french ? 2 : 1).map((tag) => `${path}.${tag}.html`),
    );
    assert.equal((await admin.json('/admin/pages')).drafts.length, draft ? 1 : 0);
    if (path !== 'travel') assert.equal((await admin.get('/travel')).headers.location, admin.url + path);
    this.#state = this.#next = expected;
  }

  #choose(random: () => number): [State, string, string, object] {
    const { path, french } = this.#state;
    const title = `Title ${this.#count++}`;
    if (!french) return [{ path, french: this.#deleted }, 'POST', '/restore', { version: '' }];
    const action = pick(random, ['move', 'move', 'move', 'draft', 'draft', 'publish', 'delete']);
    if (action === 'draft')
      return [{ path, french: { ...french, draft: title } }, 'PUT', '', { title, status: 'draft' }];
    if (action === 'publish')
      return [
        { path, french: { published: title, draft: undefined } },
        'PUT',
        '',
        { title, status: 'published' },
      ];
    if (action === 'delete') {
      this.#deleted = french;
      return [{ path, french: undefined }, 'DELETE', '', {}];
    }
    const to = pick(
      random,
      PATHS.filter((other) => other !== path),
    );
    return [{ path: to, french }, 'POST', '/move', { path: to }];
  }
}
