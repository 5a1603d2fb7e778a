import type { Account } from './accounts.ts';

/** Someone who has shown who they are. */
export interface Staff {
  account: Account;
  /** Undefined with a bearer token, which no other site can make a browser send. */
  csrfToken: string | undefined;
  /** Signs their upload tokens. */
  uploadKey: string;
  /** For a reply that goes on, as an event stream does. */
  isStillValid: () => Promise<boolean>;
}

export const CHALLENGE: Record<string, string> = { 'www-authenticate': 'Bearer realm="Variorum"' };
