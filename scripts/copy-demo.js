// `npm start` serves a copy, so that uploads and edits leave the repository as it is.
import { randomUUID } from 'node:crypto';
import { cpSync, existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import sharp from 'sharp';

const [SITE, DATA] = ['.demo/site', '.demo/data'];
const SCANS = { 'quay.jpg': 'quay.svg', 'estuary.tif': 'estuary.svg', 'tides.png': 'tides.svg' };

/** Descriptions are records and not files, so the demo's collection is uploaded and described as staff would do it. */
async function addCollection() {
  const { buildApp } = await import('../dist/app.js');
  const { Accounts } = await import('../dist/staff/accounts/accounts.js');
  const { openRecords } = await import('../dist/store/open.js');
  const app = await buildApp({ folder: SITE, data: DATA, logger: false });
  const records = await openRecords({ folder: DATA });
  const accounts = new Accounts(records);
  await accounts.add('demo', 'admin', randomUUID());
  const headers = { authorization: `Bearer ${await accounts.addToken('demo')}` };
  const send = async (url, name, bytes) => {
    const body = new FormData();
    body.append('file', new Blob([bytes]), name);
    const reply = await app.inject({ method: 'POST', url, headers, body });
    if (reply.json().errors?.length !== 0) throw new Error(reply.body);
  };
  for (const [name, drawing] of Object.entries(SCANS)) {
    const scan = sharp(`${SITE}/webcontent/images/${drawing}`, { density: 432 }).toFormat(name.split('.')[1]);
    await send('/admin/files.json?target=files', name, await scan.toBuffer());
  }
  await send(
    '/admin/files/sheet.json?apply=true',
    'sheet.csv',
    readFileSync('fixtures/demo-items/descriptions.csv'),
  );
  // With no account, the start prints a link that makes the first.
  await accounts.remove('demo');
  await Promise.all([app.close(), records.close()]);
}

if (!existsSync(SITE)) {
  rmSync('.demo/copying', { recursive: true, force: true });
  cpSync('fixtures/demo', '.demo/copying', { recursive: true, preserveTimestamps: true });
  renameSync('.demo/copying', SITE);
  if (!existsSync(DATA)) await addCollection();
}
