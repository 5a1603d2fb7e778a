import { createHmac } from 'node:crypto';
import { isSameSecret } from '../accounts/secrets.ts';

/** Where an upload token lets files go. */
export interface Grant {
  target: string;
  /** Within the target's folder. */
  folder: string;
}

const LIFETIME_MS = 12 * 60 * 60 * 1000;

function signed(claim: string, key: string): string {
  return `${claim}.${createHmac('sha256', key).update(claim).digest('base64url')}`;
}

/** The key is in the session, so a token ends with it, and any number of tabs can each have one. */
export function issueUploadToken({ target, folder }: Grant, key: string, now: number = Date.now()): string {
  return signed(Buffer.from(JSON.stringify([target, folder, now + LIFETIME_MS])).toString('base64url'), key);
}

/** Undefined for a token that is made up, expired, or another session's. */
export function readUploadToken(token: string, key: string, now: number = Date.now()): Grant | undefined {
  const [claim = ''] = token.split('.');
  if (!isSameSecret(token, signed(claim, key))) return undefined;
  const json = Buffer.from(claim, 'base64url').toString();
  const [target, folder, expiresAt] = JSON.parse(json) as [string, string, number];
  return now < expiresAt ? { target, folder } : undefined;
}
