import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parse } from 'parse5';
import { replaceText, spliceBytes } from '../../src/staff/editing/bytes/splice-bytes.ts';
import type { Draft } from '../../src/staff/editing/changes.ts';
import { applyChanges, readEditable } from '../../src/staff/editing/html/splice.ts';
import { decode, decodeText } from '../../src/site/files/decode.ts';

const SEEDED = { seed: 12, numRuns: 600 };
/** Bytes are written as Latin-1 text here, so that a failure can be read. */
const toBytes = (written: string) => Buffer.from(written, 'latin1');
const declare = (label: string) => `<meta charset="${label}">`;

function edit(written: string, draft: Draft): string {
  const bytes = toBytes(written);
  return replaceText(bytes, applyChanges(decodeText(bytes), draft, undefined)).toString('latin1');
}

test('legacy encodings are read as the Encoding Standard says, and a new title leaves their bytes', () => {
  for (const { label, bytes, text } of [
    { label: 'euc-kr', bytes: '\x8c\x63', text: '똠' },
    { label: 'big5', bytes: '\x88\x62', text: 'Ê\u0304' },
    { label: 'gb2312', bytes: '\x95\x34\xb2\x35', text: '𠮷' },
    { label: 'windows-1252', bytes: '\x81\x9d', text: '\x81\x9d' },
    { label: 'x-mac-cyrillic', bytes: '\x8f\xf0\xe8', text: 'При' },
    { label: 'iso-8859-16', bytes: '\xaa', text: 'Ș' },
    { label: 'iso-2022-jp', bytes: '\x1b$@F|K\\\x1b(J', text: '日本' },
  ]) {
    const source = `${declare(label)}<title>Old</title><body>${bytes}</body>`;
    assert.equal(readEditable(decodeText(toBytes(source)), undefined).content, text, label);
    assert.equal(edit(source, { title: 'New' }), source.replace('Old', 'New'), label);
  }
});

test('new text is written in the file’s encoding, or as references where it cannot be', () => {
  for (const { label, title, bytes } of [
    { label: 'iso-8859-1', title: 'é Ł 😀', bytes: '\xe9 &#321; &#128512;' },
    { label: 'shift_jis', title: '日本 ¥', bytes: '\x93\xfa\x96\x7b &#165;' },
    { label: 'iso-2022-jp', title: '日本 é', bytes: '\x1b$BF|K\\\x1b(B &#233;' },
    { label: 'x-mac-cyrillic', title: 'При', bytes: '\x8f\xf0\xe8' },
    // Its two bytes alone would be taken for UTF-8.
    { label: 'gbk', title: '茅', bytes: '&#33541;' },
    { label: 'utf-8', title: 'é', bytes: '\xc3\xa9' },
  ]) {
    const source = `${declare(label)}<title>Old</title><p>Text`;
    assert.equal(edit(source, { title }), source.replace('Old', bytes), label);
  }
  assert.equal(
    edit('<body>\xe9</body>', { content: 'é<script>"Ł"</script><style>a{content:"Ł"}</style>Ł' }),
    '<body>\xe9<script>"\\u0141"</script><style>a{content:"\\141 "}</style>&#321;</body>',
  );
  assert.equal(
    edit('<body>\xe9</body>', { content: 'é<script><!-- w("<script></script>Ł") --></script>Ł' }),
    '<body>\xe9<script><!-- w("<script></script>\\u0141") --></script>&#321;</body>',
  );
});

test('a range within shifted text, or after half a character, is read back as it was meant', () => {
  const replace = (written: string, old: string, text: string) => {
    const start = decode(toBytes(written)).text.indexOf(old);
    return spliceBytes(toBytes(written), [{ start, end: start + old.length, text }]).toString('latin1');
  };
  const jis = declare('iso-2022-jp');
  assert.equal(replace(`${jis}\x1b$@F|K\\8l\x1b(J`, '本', 'x'), `${jis}\x1b$@F|\x1b(Bx\x1b$@8l\x1b(J`);
  assert.equal(
    replace(`${declare('euc-kr')}\xb0\xa1\x8c!`, '!', 'c'),
    `${declare('euc-kr')}\xb0\xa1&#65533;c`,
  );
  // Without the mark, one stray byte beside one sound character would make it windows-1252.
  assert.equal(replace('\xc3\xb1 \xc3\xa9 \x93', 'ñ', 'n'), '\xef\xbb\xbfn \xc3\xa9 \x93');
  assert.throws(() => replace(`${declare('gbk')}\xc3\xa9 \xb0\xa1`, '啊', 'a'), /no longer be read as gbk/);
});

const anyBytes = (...pieces: string[]) =>
  fc
    .array(
      fc.oneof(
        fc.constantFrom(...pieces),
        fc.integer({ min: 0x80, max: 0xff }).map((byte) => String.fromCharCode(byte)),
      ),
      { maxLength: 12 },
    )
    .map((parts) => parts.join(''));
const MARKUP = ['\r\n', '\n', '\r', ' ', 'c', '5', '<b>', '</i>', '&amp', '<p class=a>', '<%BASEURL%>'];
const LABELS =
  'utf-8 windows-1252 koi8-r x-mac-cyrillic windows-874 euc-kr big5 gb2312 gb18030 shift_jis euc-jp';
const DAMAGED = anyBytes(
  ...MARKUP,
  '\x8c\x63',
  '\x96\xf5',
  '\x88\x62',
  '\x95\x34\xb2\x35',
  '\xe2\x82\xac',
  '\xed\xa0\x80',
);
const SHIFTED = fc
  .array(
    fc.constantFrom(
      ...MARKUP,
      '\x1b$BF|K\\\x1b(B.',
      '\x1b$@8l\x1b(J.',
      '\x1b(I12\x1b(B.',
      '\x1b$BF\x1b(B.',
      '\x1b(B\x1b(B.',
      '\x1bx',
    ),
  )
  .map((parts) => parts.join(''));

/** A start that settles the encoding, bytes that may be damaged, and how ASCII is written. */
const narrow = (start: string, filler: fc.Arbitrary<string>) => ({
  start,
  filler,
  write: (text: string) => text,
});
const wide = (start: string, write: (text: string) => string, ...units: string[]) => ({
  start,
  filler: fc.array(fc.constantFrom(...MARKUP.map(write), ...units)).map((parts) => parts.join('')),
  write,
});
const ENCODINGS = [
  ...LABELS.split(' ').map((label) =>
    narrow(label === 'utf-8' ? '\xef\xbb\xbf' : `${declare(label)}<!-- \xff -->`, DAMAGED),
  ),
  narrow(declare('iso-2022-jp'), SHIFTED),
  wide('\xff\xfe', (text) => text.replace(/[^]/g, '$&\0'), '\x00\xd8', '\x00\xdc', '\xe5\x65'),
  wide('\xfe\xff', (text) => text.replace(/[^]/g, '\0$&'), '\xd8\x00', '\xdc\x00', '\x65\xe5'),
];
const HEADS = [
  { old: '<title>Old</title>', edited: '<title>New</title>' },
  { old: '<HEAD>\r\n<TITLE lang=en>Old</TITLE >\n', edited: '<HEAD>\r\n<TITLE lang=en>New</TITLE >\n' },
  { old: '<head><title>Old</head>', edited: '<head><title>New</title></head>' },
  { old: '<head><TITLE>Old\r\n<link rel=x>', edited: '<head><TITLE>New</TITLE>\r\n<link rel=x>' },
  { old: '<title>Old', edited: '<title>New</title>' },
];

test('whatever the encoding, the damage and the markup, an edit leaves all other bytes', () => {
  const pages = fc.constantFrom(...ENCODINGS).chain(({ start, filler, write }) =>
    fc
      .record({
        head: fc.constantFrom(...HEADS),
        a: filler,
        b: filler,
        c: filler,
        end: fc.constantFrom('', '</body>\r\n'),
      })
      .map(({ head, a, b, c, end }) => {
        const build = (title: string, first: string, second: string) =>
          [
            start,
            write(`${title}<body>`),
            a,
            write(`<p>${first}</p>`),
            b,
            write(`<p>${second}</p>`),
            c,
            write(end),
          ].join('');
        return { source: build(head.old, 'heron', 'egret'), expected: build(head.edited, 'crane', 'ibis') };
      }),
  );
  fc.assert(
    fc.property(pages, ({ source, expected }) => {
      const { content } = readEditable(decodeText(toBytes(source)), undefined);
      const draft = { title: 'New', content: content.replace('heron', 'crane').replace('egret', 'ibis') };
      assert.equal(edit(source, draft), expected);
    }),
    SEEDED,
  );
});

test('any new text is read back as it was given, in any encoding', () => {
  const typed = fc
    .array(fc.constantFrom('日', '本', 'é', 'Ж', '😀', 'c', '5', '\n', ' '))
    .map((parts) => parts.join(''));
  const files = fc
    .constantFrom(...ENCODINGS)
    .chain(({ start, filler, write }) => filler.map((bytes) => toBytes(start + write('<body>') + bytes)));
  const resolve = (text: string) => text.replace(/&#(\d+);/g, (_all, code) => String.fromCodePoint(code));
  fc.assert(
    fc.property(files, fc.nat(20), fc.nat(5), typed, (bytes, offset, length, text) => {
      const start = decodeText(bytes).indexOf('<body>') + '<body>'.length;
      const body = Array.from(decodeText(bytes).slice(start)).toSpliced(offset, length, text).join('');
      const wanted = decodeText(bytes).slice(0, start) + body;
      assert.equal(resolve(decodeText(replaceText(bytes, wanted))), wanted);
    }),
    SEEDED,
  );
});

test('a change to each of thousands of lines keeps the rest of each line', () => {
  const source = `${declare('euc-kr')}<body>${'<p>heron \xff</p>\r\n'.repeat(3000)}`;
  const edited = replaceText(toBytes(source), decodeText(toBytes(source)).replaceAll('heron', 'crane'));
  assert.ok(edited.equals(toBytes(source.replaceAll('heron', 'crane'))));
});

test('a field that was never closed is closed when it is edited, and a browser finds the body', () => {
  for (const { source, draft, expected } of [
    {
      source: '<title>Old</head><body><p>heron</p>',
      draft: { title: 'New' },
      expected: '<title>New</title></head><body><p>heron</p>',
    },
    {
      source: '<title>Old</head><body><p>heron</p>',
      draft: { title: '' },
      expected: '</head><body><p>heron</p>',
    },
    { source: '<title>Old<p>egret', draft: { content: 'heron' }, expected: '<title>Old</title>heron' },
    {
      source: '<?xml version="1.0"?><head><title/></head><body>heron</body>',
      draft: { title: 'New' },
      expected: '<?xml version="1.0"?><head><title>New</title></head><body>heron</body>',
    },
    {
      source: '<meta name="author" content="Front Desk>\n</head><body>heron<p class="a">',
      draft: { author: 'New' },
      expected: '<meta name="author" content="New">\n</head><body>heron<p class="a">',
    },
    {
      source: '<meta name="description" content="<b>A</b> <i>B</i>"><body>heron',
      draft: { description: 'New' },
      expected: '<meta name="description" content="New"><body>heron',
    },
  ]) {
    assert.equal(edit(source, draft), expected);
    const findText = (node) => node.value ?? (node.childNodes ?? []).map(findText).join('');
    const lastChild = (node) => node.childNodes.at(-1);
    assert.equal(findText(lastChild(lastChild(parse(expected)))).trim(), 'heron');
  }
});
