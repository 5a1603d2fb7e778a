import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'node:test';
import { Searcher } from '../../src/catalog/search/searcher.ts';
import { Problem } from '../../src/formats/problem.ts';
import { worded } from '../../src/formats/wording.ts';
import { isMissing, SiteError } from '../../src/site/files/site-error.ts';
import { createJobThreads } from '../../src/staff/jobs/threads.ts';
import { isFault } from '../../src/store/database/errors.ts';
import { packError, unpackError } from '../../src/threads/errors.ts';
import { makeFolder } from '../support/files.ts';

test('a StoreError leaves a thread with its fault', async (t) => {
  const searcher = new Searcher({ folder: makeFolder({ 'index.db': 'No database. '.repeat(100) }) });
  t.after(() => searcher.close());
  await assert.rejects(searcher.run('findReferrers', ['a'], { withdrawn: [] }), (error) =>
    isFault(error, 'damaged'),
  );
});

test('a Problem leaves a thread with its status and its phrase', async (t) => {
  const threads = createJobThreads();
  t.after(() => threads.close());
  const problem = await threads.run('sheet', Buffer.from('d0cf11e0', 'hex')).catch((error) => error);
  assert.ok(problem instanceof Problem);
  assert.equal(problem.statusCode, 415);
  assert.deepEqual(problem.wording, worded('problems.sheet.oldExcel', problem.message));
});

test('a SiteError is copied with its place, and with the code of its cause', async () => {
  const cause = await readFile(join(makeFolder(), 'a.html')).catch((error) => error);
  const sent = new SiteError('a.html', worded('gone', 'It is gone.'), { line: 3, cause });
  const received = unpackError(structuredClone(packError(sent)));
  assert.ok(received instanceof SiteError);
  assert.deepEqual([received.report, received.stack], ['a.html:3: It is gone.', sent.stack]);
  assert.ok(isMissing(received));
});
