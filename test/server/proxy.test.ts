import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { once } from 'node:events';
import { request } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { startInstance } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { freePort } from '../support/ports.ts';
import { readHtml } from '../support/read-html.ts';
import { addAccount, multipart, MULTIPART, PASSWORD } from '../support/staff.ts';
import { unlessInstalled } from '../support/tools.ts';
import { nginxCommand, startServer } from '../support/web-servers.ts';

const DOCUMENTED = /```nginx\n(.*?)```/s.exec(readFileSync('docs/operating.md', 'utf8'))![1];

function makeCertificate() {
  const [certificate, key] = ['library.pem', 'library.key'].map((name) => join(makeFolder(), name));
  const subject = ['-subj', '/CN=127.0.0.1', '-addext', 'subjectAltName=IP:127.0.0.1'];
  execFileSync(
    'openssl',
    [
      'req',
      '-x509',
      '-newkey',
      'rsa:2048',
      '-nodes',
      '-days',
      '1',
      ...subject,
      '-out',
      certificate,
      '-keyout',
      key,
    ],
    { stdio: 'ignore' },
  );
  return { certificate, key };
}

test(
  'behind the documented nginx, under a sub-path: pages, sign-in, uploads and events',
  { skip: unlessInstalled('nginx') },
  async (context) => {
    const [port, data, { certificate, key }] = [await freePort(), makeFolder(), makeCertificate()];
    const base = `https://127.0.0.1:${port}/guides/`;
    await addAccount({ folder: data }, 'admin', 'admin');
    const server = await startInstance([
      makeFolder({ 'a.html': page('A') }),
      '--data',
      data,
      '--base-url',
      base,
      '--trust-proxy',
    ]);
    context.after(() => server.stop());
    const block = DOCUMENTED.replace('listen 443', `listen 127.0.0.1:${port}`)
      .replace('/etc/ssl/library.pem', certificate)
      .replace('/etc/ssl/library.key', key)
      .replace('http://127.0.0.1:3000', server.url.slice(0, -1));
    const nginx = await startServer(() => nginxCommand(block), port);
    context.after(() => nginx.stop());

    let cookie = '';
    const send = async (address: string, headers = {}, body?: string | Buffer) => {
      const options = {
        method: body ? 'POST' : 'GET',
        ca: readFileSync(certificate),
        headers: { cookie, ...headers },
        agent: false,
      };
      return (await once(request(new URL(address, base), options).end(body), 'response'))[0];
    };
    const json = async (...parts: Parameters<typeof send>) => JSON.parse(await text(await send(...parts)));

    for (const { attributes } of readHtml(await text(await send('a'))).all('link')) {
      assert.ok(attributes.href!.startsWith(base));
      assert.equal((await send(attributes.href!)).resume().statusCode, 200, attributes.href);
    }
    assert.ok((await send('admin')).resume().headers.location.startsWith(`${base}users/login`));
    const login = await send(
      'users/login',
      { 'content-type': 'application/json' },
      JSON.stringify({ username: 'admin', password: PASSWORD }),
    );
    assert.match(login.resume().headers['set-cookie'][0], /; Secure/);
    cookie = login.headers['set-cookie'][0].split(';')[0];

    let events = '';
    const stream = (await send('admin/events', { accept: 'text/event-stream' })).on(
      'data',
      (chunk) => (events += chunk),
    );
    const { action, token } = await json('admin/files/upload.json?target=files');
    const content = 'Larger than nginx takes by default. '.repeat(100_000);
    const { files } = await json(
      action,
      MULTIPART,
      multipart([
        { name: 'token', content: token },
        { filename: 'notes.txt', content },
      ]),
    );
    assert.equal(files[0].url, `${base}uploads/notes.txt`);
    assert.equal(await text(await send(files[0].url)), content);
    await eventually(() => assert.match(events, /event: upload\n(?:.*\n)?data: .*"notes\.txt"/));
    stream.destroy();
  },
);
