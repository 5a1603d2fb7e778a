import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import pg from 'pg';
import { orElse } from '../../formats/or-else.ts';
import { SerialQueues } from '../../threads/serial-queues.ts';
import { SCHEMA_SUFFIX } from '../database/database.ts';
import { connectionSettings, rethrow, sessionSetup } from '../database/postgres.ts';
import { createConnector } from '../database/tls.ts';
import type { Coordinator, CoordinatorEvents } from './coordinator.ts';

interface Envelope {
  from: string;
  topic: string;
  payload?: unknown;
}

const CHANNEL = `'variorum' || ${SCHEMA_SUFFIX}`;
const LISTEN = `DO $$ BEGIN EXECUTE format('LISTEN %I', ${CHANNEL}); END $$`;
const TRY_LOCK = `SELECT pg_try_advisory_lock(hashtext('variorum indexer' || ${SCHEMA_SUFFIX})) AS held`;
const START_OVER = 'start over';
const HEARTBEAT_MS = 500;
const LONGEST_QUERY_MS = 3000;
const LARGEST_NOTIFICATION = 7900;

/** One connection that listens, and holds the indexer's advisory lock for as long as it lives. */
export class PostgresCoordinator extends EventEmitter<CoordinatorEvents> implements Coordinator {
  isLeader: boolean = false;
  readonly #name = randomUUID();
  readonly #open: () => Promise<pg.Client>;
  readonly #warn: (message: string) => void;
  readonly #queues = new SerialQueues();
  #client: pg.Client | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(url: string, warn: (message: string) => void) {
    super();
    this.#open = createConnector(url, (address) => this.#listen(address));
    this.#warn = warn;
  }

  async start(): Promise<void> {
    await this.#connect();
    await this.#beat();
  }

  async announce(topic: string, payload?: unknown): Promise<void> {
    const text = JSON.stringify({ from: this.#name, topic, payload } satisfies Envelope);
    if (Buffer.byteLength(text) > LARGEST_NOTIFICATION) return this.announce(START_OVER);
    await this.#query(`SELECT pg_notify(${CHANNEL}, $1)`, [text]);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    await this.#client?.end();
  }

  async #listen(url: string): Promise<pg.Client> {
    const client = new pg.Client(connectionSettings(url, LONGEST_QUERY_MS));
    client.on('error', (error) => this.#lose(client, error));
    client.on('notification', ({ payload }) => this.#receive(payload));
    try {
      await client.connect();
      await client.query(`${sessionSetup(LONGEST_QUERY_MS)}; ${LISTEN}`);
      return client;
    } catch (error) {
      void client.end();
      throw error;
    }
  }

  async #connect(): Promise<void> {
    const client = await this.#open().catch(rethrow);
    this.#client = client;
    if (this.#isClosed) await client.end();
  }

  /** Runs a query after those before it. It gives undefined when the connection is down. */
  #query(sql: string, values: string[] = []): Promise<pg.QueryResult<{ held?: boolean }> | undefined> {
    return this.#queues.take('queries', async () => {
      const client = this.#client;
      return client?.query<{ held?: boolean }>(sql, values).catch((error: Error) => {
        this.#lose(client, error);
        return undefined;
      });
    });
  }

  async #beat(): Promise<void> {
    if (!this.#client) await this.#reconnect();
    const result = await this.#query(this.isLeader ? 'SELECT 1' : TRY_LOCK);
    if (result?.rows[0]?.held) this.#setLeadership(true);
    if (!this.#isClosed) this.#timer = setTimeout(() => void this.#beat(), HEARTBEAT_MS).unref();
  }

  async #reconnect(): Promise<void> {
    try {
      await this.#connect();
    } catch {
      return;
    }
    this.#warn('The database is back.');
    this.emit('reconnected');
    await this.announce(START_OVER);
  }

  #receive(text: string | undefined): void {
    const envelope = orElse(() => JSON.parse(text ?? '') as Envelope, undefined);
    if (!envelope || envelope.from === this.#name) return;
    if (envelope.topic === START_OVER) this.emit('reconnected');
    else this.emit('message', envelope.topic, envelope.payload);
  }

  #lose(client: pg.Client, error: Error): void {
    if (client !== this.#client || this.#isClosed) return;
    this.#client = undefined;
    void client.end();
    this.#warn(`The database is away (${error.message}). Pages are still served from their files.`);
    this.#setLeadership(false);
  }

  #setLeadership(isLeader: boolean): void {
    if (isLeader === this.isLeader || this.#isClosed) return;
    this.isLeader = isLeader;
    this.emit('leadership', isLeader);
  }
}
