import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { checkExample, writeExample } from '../package/example.js';
import { makeFolder } from './server.ts';

test('the example in the manual serves events as HTML, JSON, RSS and iCalendar', async (t) => {
  const paths = { 'variorum/negotiation': [resolve('src/negotiation/index.ts')] };
  const folder = makeFolder(t, {
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions: { paths } }),
  });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  writeExample(folder);
  await checkExample(folder, ['--import', 'tsx', 'events.ts']);
});
