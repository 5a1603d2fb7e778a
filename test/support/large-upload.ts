import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { BOUNDARY, MULTIPART, partHead } from './staff.ts';

/** The settings that a site needs for it. */
export const LARGE_TARGET = JSON.stringify({
  uploads: { large: { extensions: '.dat', maxFileSize: '4GB' } },
});

/** Streams one file of made-up bytes, as fast as the server takes them. */
export async function uploadLarge(
  url: string,
  headers: Record<string, string>,
  filename: string,
  megabytes: number,
): Promise<void> {
  const megabyte = randomBytes(1024 * 1024).fill(0, 0, 64);
  function* body() {
    yield partHead({ filename });
    for (let sent = 0; sent < megabytes; sent++) yield megabyte;
    yield `\r\n--${BOUNDARY}--\r\n`;
  }
  const sending = request(`${url}admin/files?target=large`, {
    method: 'POST',
    headers: { ...headers, ...MULTIPART },
  });
  const [[response]] = await Promise.all([once(sending, 'response'), pipeline(body, sending)]);
  assert.equal(response.resume().statusCode, 201);
}
