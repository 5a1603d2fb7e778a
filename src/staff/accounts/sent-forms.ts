import { setTimeout as pause } from 'node:timers/promises';
import type { Database } from '../../store/database/database.ts';
import { SentFormRecords } from '../../store/records/sent-forms.ts';
import { hashSecret, seal, unseal } from './secrets.ts';

/** A form as one browser sent it. Two sendings are the same if both members are. */
export interface FormSending {
  /** A digest of the address and of every field, one of which is random. */
  form: string;
  /** Empty when the browser has none. */
  sessionId: string;
}

export interface FormReply {
  status: number;
  headers: Record<string, string | number | string[] | undefined>;
  /** In base64. */
  body: string;
}

/** The right to do a form's work. Its holder calls one of these. */
export interface FormClaim {
  /** Keeps the reply for as long as this session lasts, which may have begun with the form. */
  keep: (reply: FormReply, sessionId: string) => Promise<void>;
  /** Lets the next sending try for itself. */
  release: () => Promise<void>;
}

// A claim is renewed while its work goes on, so only that of a killed process runs out.
const CLAIM_MS = 20_000;
const RENEWAL_MS = 5000;
const POLL_MS = 100;
const KEPT_MS = 7 * 24 * 60 * 60 * 1000;

// A reply can hold a token, a link or a cookie, so it is sealed with what only the browser knows.
const secretOf = ({ form, sessionId }: FormSending): string => `${form} ${sessionId}`;
const hashOf = (sending: FormSending): string => hashSecret(`sent ${secretOf(sending)}`);

/** Has a form's work done once, however often and to whichever instance it is sent. */
export class SentForms {
  readonly #database: Database;
  readonly #records: SentFormRecords;

  constructor(records: Database) {
    this.#database = records;
    this.#records = new SentFormRecords(records);
  }

  /** A claim for the first sending. A later one waits for the first one's reply. */
  async receive(sending: FormSending): Promise<FormClaim | FormReply> {
    const hash = hashOf(sending);
    while (!(await this.#records.claim(hash, Date.now() + CLAIM_MS))) {
      const sealed = await this.#records.reply(hash);
      if (sealed) return JSON.parse(unseal(sealed, secretOf(sending))) as FormReply;
      await pause(POLL_MS);
    }
    return this.#hold(sending);
  }

  #hold(sending: FormSending): FormClaim {
    const hash = hashOf(sending);
    const renewal = setInterval(() => {
      // A renewal that fails is made up for by the next.
      this.#records.prolongClaim(hash, Date.now() + CLAIM_MS).catch(() => undefined);
    }, RENEWAL_MS).unref();
    return {
      keep: (reply, sessionId) => {
        clearInterval(renewal);
        return this.#keep(sending, reply, sessionId);
      },
      release: () => {
        clearInterval(renewal);
        return this.#records.releaseClaim(hash);
      },
    };
  }

  #keep(first: FormSending, reply: FormReply, sessionId: string): Promise<void> {
    const session = hashSecret(sessionId);
    const shared = { session, isRedirect: reply.status >= 300, expiresAt: Date.now() + KEPT_MS };
    return this.#database.transaction(async (sql) => {
      const records = new SentFormRecords(sql);
      // Earlier forms that led to a redirect are forgotten, so that sending one again does its work again, as in
      // Delete, Undo, Delete. A reply that is a page is kept, since reloading that page sends its form again.
      await records.removeRedirects(session);
      // After a sign-in, the second click may come with the old cookie or with the new.
      for (const id of new Set([first.sessionId, sessionId])) {
        const sending = { form: first.form, sessionId: id };
        await records.put({
          ...shared,
          hash: hashOf(sending),
          reply: seal(JSON.stringify(reply), secretOf(sending)),
        });
      }
    });
  }
}
