import type { Account } from './accounts.ts';

/** A member of staff who is signed in, or has sent a bearer token. */
export interface Staff {
  account: Account;
  /** Undefined with a bearer token, which no other site can make a browser send. */
  csrfToken: string | undefined;
  /** Signs their upload tokens. */
  uploadKey: string;
  /** Checks their credentials again, for a long reply such as an event stream. */
  isStillValid: () => Promise<boolean>;
}

export const CHALLENGE: Record<string, string> = { 'www-authenticate': 'Bearer realm="Variorum"' };
