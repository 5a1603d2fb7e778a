import { open } from 'node:fs/promises';
import { decodeText } from '../../site/files/decode.ts';
import type { Section } from '../../site/content/sections.ts';
import { MOST_CHARACTERS, toOneSection } from './limits.ts';

/** Four bytes hold any character, and any line end. The rest is for a byte order mark. */
const MOST_BYTES = 4 * MOST_CHARACTERS + 4;

export async function readPlainText(path: string): Promise<Section[]> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const { buffer, bytesRead } = await file.read(Buffer.alloc(Math.min(size, MOST_BYTES)));
    return toOneSection(decodeText(buffer.subarray(0, bytesRead)));
  } finally {
    await file.close();
  }
}
