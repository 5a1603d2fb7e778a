import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test, type TestContext } from 'node:test';
import { checkExample, EXAMPLES, writeExample } from '../package/example.js';
import { makeFolder } from './server.ts';

// Each expected error fails the check if its type has quietly become `any`.
const MISTAKES = `
  import type { TypeBoxTypeProvider } from '@fastify/type-provider-typebox';
  import Fastify from 'fastify';
  import { Type } from 'typebox';
  import { offer, redirect, rows } from 'fastify-variorum';

  const app = Fastify().withTypeProvider<TypeBoxTypeProvider>();
  const schema = { response: { 200: Type.Object({ title: Type.String() }) } };
  app.get('/a', { schema, negotiate: { graph: (book) => [{ url: '', title: book.title }] } }, (request) => request.url ? redirect('b') : { title: '' });
  // @ts-expect-error
  app.get('/b', { schema, negotiate: { graph: (book) => [{ url: '', title: book.cost }] } }, () => ({ title: '' }));
  // @ts-expect-error
  app.get('/c', { schema, negotiate: true }, () => offer({ title: 7 }));
  app.get('/d', { negotiate: { graph: (book: { title: string }) => [{ url: '', ...book }] } }, () => ({}));
  app.get<{ Reply: { title: string } }>('/e', { negotiate: { graph: (book) => [{ url: '', ...book }] } }, async () =>
    offer({ title: '' }),
  );
  app.get('/h', { schema, negotiate: { table: (book) => ({ title: book.title, columns: [], sections: [] }) } }, () => ({ title: '' }));
  const list = { response: { 200: Type.Array(schema.response[200]) } };
  app.get('/i', { schema: list, negotiate: true }, () => rows((async function* () { yield { title: '' }; })()));
  // @ts-expect-error
  app.get('/j', { schema: list, negotiate: true }, () => rows((async function* () { yield { title: 7 }; })()));
  app.resource('f', { list: { schema, onRequest: async (request) => request.url, handler: ({ id }) => id } });
  // @ts-expect-error
  app.resource('g', {}, { onRequests: [] });`;

function makeProject(t: TestContext): string {
  const compilerOptions = {
    paths: { 'fastify-variorum': [resolve('src/negotiation/package.ts')] },
    rootDir: '/',
    noEmit: true,
  };
  const include = ['*.ts', resolve('src/**/*.d.ts')];
  const folder = makeFolder(t, {
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ extends: resolve('tsconfig.json'), compilerOptions, include }),
    'mistakes.ts': MISTAKES,
  });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  writeExample(folder);
  return folder;
}

for (const name of Object.keys(EXAMPLES)) {
  test(`the manual’s ${name}.ts does what the manual says`, (t) =>
    checkExample(makeProject(t), name, ['--import', 'tsx', `${name}.ts`]));
}

test('the examples type-check, and TypeBox types handlers and shape functions', (t) => {
  const { status, stdout } = spawnSync(resolve('node_modules/.bin/tsc'), {
    cwd: makeProject(t),
    encoding: 'utf8',
  });
  assert.deepEqual({ status, stdout }, { status: 0, stdout: '' });
});
