import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import sharp from 'sharp';
import { unlessInstalled } from '../support/tools.ts';
import { convert, fenced, PAGE_URL, testCases } from './convert.ts';
import { readPdf } from './read-pdf.ts';
import { render } from './render.ts';

const TEXT = '<p>Mind the step.</p>';
const alert = (kind: string, title = ''): string =>
  `> [!${kind}]\n> ${title && `**${title}**\n>\n> `}Mind the step.`;
const WARNING = `<div class="admonition warning"><p class="admonition-title">Warning</p>${TEXT}</div>`;

const KINDS: Record<string, string | undefined> = {
  'class="note"': 'NOTE',
  'class="IMPORTANT"': 'IMPORTANT',
  'class="hint"': 'TIP',
  'class="book-hint danger"': 'CAUTION',
  'class="hint warning"': 'WARNING',
  'class="admonition"': 'NOTE',
  'class="admonition error"': 'CAUTION',
  'class="notecard attention"': 'WARNING',
  'class="alert alert-info"': 'NOTE',
  'class="alert alert-success"': 'TIP',
  'class="info custom-block"': 'NOTE',
  'class="markdown-alert markdown-alert-caution"': 'CAUTION',
  'class="site-aside site-aside--tip"': 'TIP',
  'class="wiki-box-warning"': 'WARNING',
  'class="tipbox"': 'TIP',
  'class="notices warn"': 'WARNING',
  'class="city-alert city-alert--emergency"': 'CAUTION',
  'class="alert critical"': 'CAUTION',
  'class="city-warning-text"': 'WARNING',
  'class="blog-callout-card"': 'NOTE',
  'class="text-warning"': undefined,
  'class="callout" data-callout="tip"': 'TIP',
  'role="doc-notice"': 'NOTE',
  'role="alert" class="my-alert-danger details-open"': 'CAUTION',
  'class="my-tip-of-the-day-callout"': undefined,
  'class="alert"': undefined,
  'class="info not-sticky"': undefined,
  'class="error not-sticky"': undefined,
  'class="footer-note"': undefined,
  'class="tool-tip"': undefined,
  'class="cookie-notice"': undefined,
  'class="review-author-info--aside"': undefined,
  'class="callout-warning-content"': undefined,
};

test('a box has the kind that its classes, data or role give it', async () => {
  for (const [attributes, kind] of Object.entries(KINDS)) {
    const markdown = await convert('md', `<div ${attributes}>${TEXT}</div>`);
    assert.equal(markdown, kind ? alert(kind) : 'Mind the step.', attributes);
  }
});

test('any kind of block can be a note', async () => {
  for (const name of ['aside', 'blockquote', 'section', 'p', 'details'])
    assert.equal(await convert('md', `<${name} class="tip">Mind the step.</${name}>`), alert('TIP'), name);
});

test(
  'a PDF has a box around a note, and not around what follows',
  { skip: unlessInstalled('pdftoppm') },
  async () => {
    const html = `${WARNING}<p>After.</p>`;
    const pdf = await render('pdf', { document: () => ({ title: 'Stairs', url: PAGE_URL, html }) });
    assert.match((await readPdf(pdf)).text, /Warning\nMind the step\.\nAfter\./);
    const picture = sharp(execFileSync('pdftoppm', ['-png', '-r', '144'], { input: pdf })).removeAlpha();
    const { data, info } = await picture.raw().toBuffer({ resolveWithObject: true });
    // Only the box is brown, and only the text is dark grey.
    const countInRow = (row: number, test: (red: number, blue: number) => boolean): number =>
      Array.from({ length: info.width }, (_, column) => (row * info.width + column) * 3).filter((at) =>
        test(data[at]!, data[at + 2]!),
      ).length;
    const rows = Array.from({ length: Math.floor(info.height / 2) }, (_, row) => ({
      brown: countInRow(row, (red, blue) => red - blue > 40),
      hasText: countInRow(row, (red, blue) => red < 80 && blue < 80) > 0,
    }));
    const top = rows.findIndex(({ brown }) => brown > info.width / 2);
    const bottom = rows.findLastIndex(({ brown }) => brown > info.width / 2);
    const inside = rows.slice(top, bottom);
    assert.ok(
      inside.some(({ hasText }) => hasText),
      'there is text between two rules',
    );
    assert.ok(
      inside.every(({ brown }) => brown > 0),
      'a side joins the rules',
    );
    assert.ok(
      rows.slice(bottom).some(({ hasText }) => hasText),
      'there is text below the box',
    );
  },
);

testCases({
  'a note that is a list of one term': {
    html: '<dl class="section warning"><dt>Warning</dt><dd>Mind the step.</dd></dl>',
    md: '> [!WARNING]\n>\n> Mind the step.',
  },
  'a note has an end': {
    html: `${WARNING}<p>After.</p>`,
    md: `${alert('WARNING')}\n\nAfter.`,
    txt: '| Warning\n|\n| Mind the step.\n\nAfter.',
    feed: `<blockquote style="border:1px solid #9a6700;padding:0 1em"><p><strong>Warning</strong></p>${TEXT}</blockquote><p>After.</p>`,
  },
  'a title of its own': {
    html: `<div class="admonition danger"><div class="heading"><span><svg></svg></span>Stairs</div>${TEXT}</div>`,
    md: alert('CAUTION', 'Stairs'),
    txt: '| Caution: Stairs\n|\n| Mind the step.',
    feed: `<blockquote style="border:1px solid #cf222e;padding:0 1em"><p><strong>Caution: <span></span>Stairs</strong></p>${TEXT}</blockquote>`,
  },
  'a heading as the title': {
    html: `<div class="note"><h3>Stairs</h3>${TEXT}</div>`,
    md: alert('NOTE', 'Stairs'),
    txt: '| Stairs\n|\n| Mind the step.',
  },
  'a note that folds': {
    html: `<details class="tip"><summary>Stairs</summary>${TEXT}</details>`,
    md: alert('TIP', 'Stairs'),
    txt: '| Tip: Stairs\n|\n| Mind the step.',
  },
  'plain details that are drawn as a note': {
    html: `<details class="details_x1 alert alert--info"><summary>Stairs</summary>${TEXT}</details>`,
    md: '**Stairs**\n\nMind the step.',
  },
  'the name that a reader sees outweighs the class': {
    html: `<div class="alert alert-info"><h4>Warning!</h4>${TEXT}</div>`,
    md: alert('WARNING'),
  },
  'the name in the first line': {
    html:
      '<div class="note"><p><b>Note:</b> Mind the step.</p></div><div class="note"><b>Note</b>: Mind the step.</div>' +
      '<div class="note"><b>Note</b><br>Mind the step.</div><div class="note">Note: Mind the step.</div>',
    md: Array.from({ length: 4 }, () => alert('NOTE')).join('\n\n'),
  },
  'the name as the first word of a sentence': {
    html: '<div class="note"><p><b>Note</b> the step.</p></div>',
    md: '> [!NOTE]\n> **Note** the step.',
  },
  'the name before a sentence in small letters': {
    html: '<div class="note"><b>Note:</b> git is needed.</div><div class="tip"><div>Tip</div> git is needed.</div>',
    md: '> [!NOTE]\n> git is needed.\n\n> [!TIP]\n> git is needed.',
  },
  'a table with the name beside the text': {
    html: `<div class="admonitionblock tip"><table><tr><td><div class="title">Tip</div></td><td><div class="title">Stairs</div>${TEXT}</td></tr></table></div>`,
    md: alert('TIP', 'Stairs'),
  },
  'a table with a glyph beside the text': {
    html: `<div class="admonitionblock tip"><table><tr><td><i title="Tip"></i></td><td>${TEXT}</td></tr></table></div>`,
    md: alert('TIP'),
  },
  'a table with a picture beside the name and the text': {
    html: `<div class="note"><table><tr><td rowspan="2"><img alt="[Note]" src="n.png"></td><th>Note</th></tr><tr><td>${TEXT}</td></tr></table></div>`,
    md: alert('NOTE'),
  },
  'a table of data in a note': {
    html: '<div class="note"><table><tr><td>a</td><td>1</td></tr><tr><td>b</td><td>2</td></tr></table></div>',
    md: '> [!NOTE]\n>\n> |  |  |\n> | --- | --- |\n> | a | 1 |\n> | b | 2 |',
  },
  "the name of a listing is not the note's title": {
    html: '<div class="tip"><div class="highlight"><div class="title">a.sh</div><pre>ls</pre></div></div>',
    txt: '| Tip\n|\n| a.sh\n|\n|     ls',
  },
  'the first word of a list or of code is no name': {
    html: '<div class="tip"><ul><li>Warning</li></ul></div><div class="tip"><pre>note: unused</pre></div>',
    md: '> [!TIP]\n>\n> - Warning\n\n> [!TIP]\n>\n> ```\n> note: unused\n> ```',
  },
  'a note that opens with code': {
    html: '<div class="tip"><pre>ls</pre></div>',
    md: `> [!TIP]\n>\n${fenced('', 'ls').replace(/^/gm, '> ')}`,
  },
  'an alert that its generator left as a quotation': {
    html: '<blockquote><p>[!TIP]\nMind the step.</p></blockquote><blockquote><p>Tip: Mind it.</p></blockquote>',
    md: `${alert('TIP')}\n\n> Tip: Mind it.`,
  },
  'a post that its site calls a note': {
    html: `<div class="note"><header><h2>Stairs</h2></header>${TEXT}</div>`,
    md: '## Stairs\n\nMind the step.',
  },
  'a box with only its name': { html: '<div class="warning"><p>Warning</p></div>', md: 'Warning' },
  'a note in a cell': {
    html: `<table><tr><th>Room</th><th>Access</th></tr><tr><td>Attic</td><td>${WARNING}</td></tr></table>`,
    md: '| Room | Access |\n| --- | --- |\n| Attic | **Warning**<br>Mind the step. |',
  },
  "a page's own style does not reach a feed": {
    html: '<blockquote style="position:fixed" data-note="constructor">Words</blockquote>',
    feed: '<blockquote>Words</blockquote>',
  },
  'a long text whose class calls it a header': {
    html: `<div class="tip"><div class="header">${'word '.repeat(50)}</div></div>`,
    md: `> [!TIP]\n> ${'word '.repeat(50).trim()}`,
  },
  'a table of data inside the table of a note': {
    html: '<div class="tip"><table><tr><td>Tip</td><td><table><tr><th>a</th><th>b</th></tr><tr><td>1</td><td>2</td></tr></table></td></tr></table></div>',
    md: '> [!TIP]\n>\n> | a | b |\n> | --- | --- |\n> | 1 | 2 |',
  },
  'words after the table of a note': {
    html: '<div class="tip"><table><tr><td>Tip</td><td>Mind</td></tr></table><p>the step.</p></div>',
    md: '> [!TIP]\n> Mind\n>\n> the step.',
  },
});
