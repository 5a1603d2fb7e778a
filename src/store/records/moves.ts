import { one, putRow, type Sql } from '../database/database.ts';

export interface Move {
  oldId: string;
  /** The link keys of its old addresses, one to a line. A page that was only a draft had none. */
  oldKeys: string;
  /** Where it is now, however often it has moved since. */
  newId: string;
  /** The id that it had before any move, which its feed id is made from. */
  firstId: string;
}

const SELECT =
  'SELECT old_id AS "oldId", old_keys AS "oldKeys", new_id AS "newId", first_id AS "firstId" FROM moves';

export function listMoves(records: Sql): Promise<Move[]> {
  return records.all(SELECT);
}

export function findMove(records: Sql, oldId: string): Promise<Move | undefined> {
  return one(records, `${SELECT} WHERE old_id = ?`, [oldId]);
}

/** Earlier moves are made to lead straight to the new place, and none leads away from it, so there is no loop. */
export async function recordMove(sql: Sql, { oldId, oldKeys, newId, firstId }: Move): Promise<void> {
  const update = 'UPDATE moves SET new_id = ?, first_id = ? WHERE new_id IN (?, ?)';
  await sql.run(update, [newId, firstId, oldId, newId]);
  await sql.run('DELETE FROM moves WHERE old_id IN (?, ?)', [oldId, newId]);
  await putRow(sql, 'moves', { old_id: oldId, old_keys: oldKeys, new_id: newId, first_id: firstId });
}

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
