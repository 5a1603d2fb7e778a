import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';

const ROOT = resolve(import.meta.dirname, '../..');

// Prettier does not read Eta. A line break inside <% %> changes no output.
test('no line of a template is wider than the code', () => {
  const { printWidth } = JSON.parse(readFileSync(join(ROOT, '.prettierrc'), 'utf8'));
  const files = readdirSync(join(ROOT, 'views'), { recursive: true, encoding: 'utf8' });
  const templates = files.filter((file) => file.endsWith('.eta'));
  assert.ok(templates.length > 0);
  const tooWide = templates.flatMap((file) => {
    const lines = readFileSync(join(ROOT, 'views', file), 'utf8').split('\n');
    return lines.flatMap((line, index) => (line.length > printWidth ? `views/${file}:${index + 1}` : []));
  });
  assert.deepEqual(tooWide, []);
});
