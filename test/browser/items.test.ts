import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Locator } from 'playwright-core';
import sharp from 'sharp';
import { readScan } from '../support/scans.ts';
import { picture } from '../support/uploads.ts';
import { assertAccessible } from './axe.ts';
import { skip } from './chromium.ts';
import { serveDemo } from './visit.ts';

const { server, admin, openTab, signIn } = await serveDemo();
const drawing = new URL('../../fixtures/demo/webcontent/images/quay.svg', import.meta.url).pathname;
await admin.upload({ 'quay.tif': await sharp(drawing, { density: 500 }).tiff().toBuffer() });

test('a sheet is previewed and saved, and the item’s TIFF can be zoomed', { skip }, async (t) => {
  const staff = await signIn(t, 'admin');
  await staff.goto('/admin/files');
  await staff.getByRole('link', { name: 'Describe from a spreadsheet' }).click();
  const buffer = Buffer.from('File;Title;Collection\nquay;The quay;Map Room\nnone;Nothing;');
  await staff.getByLabel('Spreadsheet').setInputFiles({ name: 'scans.csv', mimeType: 'text/csv', buffer });
  await staff.getByRole('button', { name: 'Show what will change' }).click();
  await staff.getByText('Row 3, none').waitFor();
  await assertAccessible(staff, 'sheet preview');
  await staff.getByRole('button', { name: 'Save these changes' }).click();
  await staff.getByText('1 file was changed').waitFor();

  const tab = await openTab(t);
  await tab.goto('/maps');
  await tab.getByRole('link', { name: 'The quay' }).click();
  const finest = tab.waitForResponse((reply) => reply.url().includes('tile?page=1&level=12') && reply.ok());
  await tab.getByRole('button', { name: 'Zoom in' }).click({ clickCount: 4 });
  await finest;
  await tab.getByText('Cite', { exact: true }).last().click();
  await assertAccessible(tab, 'item');
});

test(
  'an unreadable picture is told of, and replaced by a scan whose pages can be turned',
  { skip },
  async (t) => {
    const tab = await signIn(t, 'uploader');
    const choose = (field: Locator, name: string, buffer: Buffer) =>
      field.setInputFiles({ name, mimeType: 'application/octet-stream', buffer });
    await tab.goto('/admin/files/upload');
    await tab.getByText('Files are public as soon as').waitFor();
    await choose(
      tab.locator('form[data-ready] input[type=file]'),
      'torn.png',
      (await picture('png')).subarray(0, 200),
    );
    await tab
      .getByText(/picture cannot be read/)
      .first()
      .waitFor();
    await assertAccessible(tab, 'upload of an unreadable picture');

    await tab.goto('/admin/files?kind=unreadable');
    await assertAccessible(tab, 'unreadable pictures');
    await tab.getByRole('link', { name: 'torn.png' }).first().click();
    await tab.getByRole('link', { name: 'Replace this file' }).click();
    await choose(tab.getByLabel('New file'), 'letter.tif', Buffer.from('No picture'));
    await tab.getByRole('button', { name: 'Replace this file' }).click();
    await tab.getByText('The content is not that of a .tif file.').first().waitFor();
    await assertAccessible(tab, 'refused replacement');
    await choose(tab.getByLabel('New file'), 'letter.tif', readScan('multi.tif'));
    await tab.getByRole('button', { name: 'Replace this file' }).dblclick();
    await tab.getByText('The file was replaced.').waitFor();
    await assertAccessible(tab, 'replaced file');

    await tab.getByRole('link', { name: 'View', exact: false }).last().click();
    const tile = tab.waitForResponse((reply) => reply.url().includes('tile?page=2') && reply.ok());
    await tab.getByRole('link', { name: 'Next page' }).click();
    await tile;
    await assertAccessible(tab, 'second page of a scan');
  },
);

test('the upload page sends a large file in parts, and goes on after the line drops', { skip }, async (t) => {
  const tab = await signIn(t, 'admin');
  const offsets: string[] = [];
  await tab.route('**/resumable/*', (route) => {
    if (route.request().method() !== 'PATCH') return route.continue();
    return offsets.push(route.request().headers()['upload-offset']!) === 2 ? route.abort() : route.continue();
  });
  await tab.goto('/admin/files/upload');
  const buffer = Buffer.alloc(21 * 2 ** 20, 'A line.\n');
  await tab
    .locator('form[data-ready] input[type=file]')
    .setInputFiles({ name: 'large.txt', mimeType: 'text/plain', buffer });
  await tab.getByText('Stored: 1 of 1').waitFor();
  assert.deepEqual(offsets, ['0', '16777216', '16777216']);
  assert.ok((await server.get('/uploads/large.txt')).bytes.equals(buffer));
});
