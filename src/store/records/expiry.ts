import type { Sql } from '../database/database.ts';

const DAY_MS = 24 * 60 * 60 * 1000;
const HISTORY_MS = 7 * DAY_MS;

/** Deletes what has run out, and what a killed process left half stored. */
export async function deleteExpired(records: Sql, now: number = Date.now()): Promise<void> {
  for (const table of ['sessions', 'setup_tokens', 'invitations', 'login_attempts', 'sent_forms']) {
    await records.run(`DELETE FROM ${table} WHERE expires_at <= ?`, [now]);
  }
  await records.run('DELETE FROM revisions WHERE sha256 IS NULL AND created_at < ?', [now - DAY_MS]);
  await records.run(`DELETE FROM jobs WHERE state = 'done' AND changed_at < ?`, [now - HISTORY_MS]);
  // The newest stays, so that a client that comes back can be told whether it missed any.
  await records.run('DELETE FROM events WHERE created_at < ? AND id < (SELECT MAX(id) FROM events)', [
    now - HISTORY_MS,
  ]);
}
