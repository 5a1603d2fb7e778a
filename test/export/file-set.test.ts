import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { FileSet } from '../../src/export/file-set.ts';

test('a set of files holds what a plain set would, however many endings there are', () => {
  const endings = [
    '',
    '.html',
    '.html.md',
    '.md',
    '.7z',
    '.JPG',
    ...Array.from({ length: 40 }, (_, at) => `.${'x'.repeat(at + 1)}`),
  ];
  const file = fc
    .tuple(fc.constantFrom('', 'a', 'a.html', 'a.md/b'), fc.constantFrom(...endings))
    .map((parts) => parts.join(''));
  const steps = fc.array(fc.tuple(fc.constantFrom('add', 'delete'), file), {
    minLength: 200,
    maxLength: 400,
  });
  fc.assert(
    fc.property(steps, (taken) => {
      const [files, plain] = [new FileSet(), new Set<string>()];
      for (const [step, name] of taken) {
        assert.equal(files.has(name), plain.has(name), name);
        files[step](name);
        plain[step](name);
      }
      assert.deepEqual([...files].sort(), [...plain].sort());
    }),
    { seed: 1, numRuns: 30 },
  );
});
