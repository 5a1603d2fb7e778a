import type { Sql } from '../database/database.ts';
import { recordMove } from './moves.ts';

/** What a file's old address is kept under among the moves. No page's id starts with a slash. */
export function toFileMoveId(address: string): string {
  return `/${address.toLowerCase()}`;
}

/** An upload's old address leads to its number, and so to whatever name it has later. */
export function recordFileMove(
  sql: Sql,
  old: { address: string; linkKey: string },
  upload: number,
): Promise<void> {
  const newId = `files/${upload}`;
  return recordMove(sql, { oldId: toFileMoveId(old.address), oldKeys: old.linkKey, newId, firstId: newId });
}
