import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { writeOutline } from '../../src/models/agents/outline.ts';
import { splitIntoParts } from '../../src/models/agents/parts.ts';

const split = (text: string, room: number): string[] => splitIntoParts(text, { isMarkdown: true, room });
const words = (count: number): string => 'word '.repeat(count).trim();

test('any text is the sum of its parts, and each fits', () => {
  const piece = fc.constantFrom(
    'a',
    'word ',
    '\n',
    '\n\n',
    '## ',
    '| x |',
    '潮',
    '🐦',
    '```\n',
    'x'.repeat(70),
  );
  fc.assert(
    fc.property(fc.array(piece, { size: 'large' }), fc.integer({ min: 12, max: 90 }), (pieces, room) => {
      const parts = splitIntoParts(pieces.join(''), { isMarkdown: false, room });
      assert.equal(parts.join(''), pieces.join(''));
      for (const part of parts) assert.ok(Buffer.byteLength(part) <= room && part.isWellFormed());
    }),
  );
});

const CUTS: Record<string, string[]> = {
  'before a heading': [`${words(13)}\n\n`, `## Next\n\nOne\n\n${words(10)}\n`],
  'not after a heading': ['Start of the text, which is not long\n\n', `## Next\n\n${words(17)}\n`],
  'not after a signature': ['Start of the text, which is not long\n\n', `\`abs(x)\`\n\n${words(17)}\n`],
  'not in code that fits a part': [
    'Short\n\n',
    `\`\`\`sh\n${words(8)}\n\n# no heading\n${words(7)}\n\`\`\`\n`,
  ],
  'between the rows of a table': [`| a |\n| --- |\n| ${words(10)} |\n`, `| ${words(10)} |\n`],
};
for (const [where, parts] of Object.entries(CUTS))
  test(`a cut falls ${where}`, () => assert.deepEqual(split(parts.join(''), 100), parts));

test('code that is too long for a part is closed and opened again, inside a quotation too', () => {
  const line = `> ${words(12)}\n`;
  const block = (code: string): string => `> \`\`\`\`py\n${code}> \`\`\`\`\n`;
  assert.deepEqual(split(block(`${line}> \`\`\`\n${line}`), 100), [block(`${line}> \`\`\`\n`), block(line)]);
});

test('a long outline drops terms, then its lowest headings, and says so', () => {
  const repeat = (count: number, level: number | undefined) =>
    Array.from({ length: count }, (_, n) => ({ title: `Level ${level}`, name: `${level}-${n}`, level }));
  const levelsOf = (outline: string) => [...new Set(outline.match(/(?<=Level )\w+/g))];
  assert.deepEqual(levelsOf(writeOutline([...repeat(9, 2), ...repeat(9, undefined)])), ['2', 'undefined']);
  assert.deepEqual(levelsOf(writeOutline([...repeat(9, 2), ...repeat(9, 3), ...repeat(900, undefined)])), [
    '2',
    '3',
  ]);
  assert.deepEqual(levelsOf(writeOutline([...repeat(9, 2), ...repeat(900, 3)])), ['2']);
  const flat = writeOutline([...repeat(1, 1), ...repeat(5000, 2)]);
  assert.ok(flat.length < 6300);
  assert.match(flat, /"2-0".*\n4\d+ more are not shown/s);
});
