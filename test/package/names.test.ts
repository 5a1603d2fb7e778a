import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

const DECLARATION = /^(?:export )?(?:abstract )?(?:type|interface|class) (\w+)/gm;

test('a type’s name means one thing in all of the source', () => {
  const places = new Map<string, string[]>();
  for (const file of readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    for (const [, name] of readFileSync(join('src', file), 'utf8').matchAll(DECLARATION))
      places.set(name, [...(places.get(name) ?? []), file]);
  }
  assert.deepEqual(places.get('Problem'), [join('formats', 'problem.ts')]);
  assert.deepEqual(
    [...places].filter(([, files]) => files.length > 1),
    [],
  );
});
