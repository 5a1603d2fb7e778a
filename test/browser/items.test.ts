import assert from 'node:assert/strict';
import { test } from 'node:test';
import sharp from 'sharp';
import { assertAccessible } from './axe.ts';
import { skip } from './chromium.ts';
import { serveDemo } from './visit.ts';

const { server, admin, openTab, signIn } = await serveDemo();
const drawing = new URL('../../fixtures/demo/webcontent/images/quay.svg', import.meta.url).pathname;
await admin.upload({ 'quay.tif': await sharp(drawing, { density: 500 }).tiff().toBuffer() });

test('a sheet is previewed and saved, and the item’s TIFF can be zoomed', { skip }, async (t) => {
  const staff = await signIn(t, 'admin');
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
  await tab.getByText('Stored: 1 of 1').waitFor({ timeout: 60_000 });
  assert.deepEqual(offsets, ['0', '16777216', '16777216']);
  assert.ok((await server.get('/uploads/large.txt')).bytes.equals(buffer));
});
