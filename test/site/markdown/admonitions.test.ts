import assert from 'node:assert/strict';
import { test } from 'node:test';
import { markdownToHtml } from '../../../src/site/sources/markdown/markdown.ts';
import { serve } from '../../support/server.ts';

const html = (text: string) => markdownToHtml(text).replaceAll('\n', '');
const alert = (kind: string, title: string, content: string) =>
  `<div class="markdown-alert markdown-alert-${kind}"><p class="markdown-alert-title">${title}</p>${content}</div>`;
const folded = (kind: string, title: string, open = '') =>
  `<details class="markdown-alert markdown-alert-${kind}"${open}><summary class="markdown-alert-title">${title}</summary><p>a</p></details>`;

test('other generators’ admonitions are alerts', () => {
  const cases = {
    '!!! note\n    a\nb': `${html('> [!NOTE]\n> a')}<p>b</p>`,
    'b\n!!! danger inline end "A `b`"\n\n    a\n\n        c\n': `<p>b</p>${alert('caution', 'A <code>b</code>', '<p>a</p><pre><code>c</code></pre>')}`,
    '!!! quote\n\ta': alert('note', 'Quote', '<p>a</p>'),
    '!!! tip "Alone"': alert('tip', 'Alone', ''),
    '??? tip\n    a': folded('tip', 'Tip'),
    '???+ bug "B"\n    a': folded('caution', 'B', ' open=""'),
    ':::info Title\na\n:::\nb': `${alert('note', 'Title', '<p>a</p>')}<p>b</p>`,
    ':::warning[A *b*]{#c}\na': alert('warning', 'A <em>b</em>', '<p>a</p>'),
    '::: details More {open}\na\n:::': folded('note', 'More', ' open=""'),
    '::::note\n:::tip\na\n:::\nb\n::::': alert('note', 'Note', `${alert('tip', 'Tip', '<p>a</p>')}<p>b</p>`),
    ':::tip\n```\n:::\n```\n:::': alert('tip', 'Tip', '<pre><code>:::</code></pre>'),
    '- :::tip\n  a\n- b': `<ul><li>${alert('tip', 'Tip', '<p>a</p>')}</li><li>b</li></ul>`,
  };
  for (const [text, expected] of Object.entries(cases)) assert.equal(html(text), expected, text);
});

test('prose, code and other containers are left as they are', () => {
  for (const text of [
    '!!! Do not edit',
    '??? note',
    '::: code-group\na\n:::',
    '    :::tip',
    '```\n:::tip\n```',
  ])
    assert.doesNotMatch(html(text), /alert/, text);
});

test('they are alerts in the Markdown that is made from the page', async (t) => {
  const server = await serve({ 'a.md': '# A\n\n:::danger Hot\nMind it.\n:::' });
  t.after(() => server.close());
  assert.match(await server.text('/a.html.md'), /> \[!CAUTION\]\n> \*\*Hot\*\*\n>\n> Mind it\./);
});
