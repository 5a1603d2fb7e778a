import { EventEmitter } from 'node:events';
import type { Coordinator } from '../store/coordination/coordinator.ts';
import type { Database, Sql } from '../store/database/database.ts';
import { EventRecords, type NewEvent } from '../store/records/events.ts';

export type EventType = 'upload' | 'page' | 'job';

/** A transaction, with `tell` to add an event that is committed with it. */
export interface EventTransaction {
  sql: Sql;
  tell: (type: EventType, data: object) => void;
}

const TOPIC = 'events';

/** Commits changes together with their events, and then wakes whoever waits for one, on every instance. */
export class EventLog extends EventEmitter<{ committed: [] }> {
  readonly events: EventRecords;
  readonly #records: Database;
  readonly #coordinator: Coordinator;

  constructor(records: Database, coordinator: Coordinator) {
    super();
    this.events = new EventRecords(records);
    this.#records = records;
    this.#coordinator = coordinator;
    this.setMaxListeners(0);
    coordinator.on('message', (topic) => topic === TOPIC && this.emit('committed'));
    coordinator.on('reconnected', () => this.emit('committed'));
  }

  async commit<Result>(work: (entry: EventTransaction) => Promise<Result>): Promise<Result> {
    const events: NewEvent[] = [];
    const result = await this.#records.transaction(async (sql) => {
      const done = await work({
        sql,
        tell: (type, data) => events.push({ type, data: JSON.stringify(data) }),
      });
      await new EventRecords(sql).append(events);
      return done;
    });
    if (events.length > 0) {
      this.emit('committed');
      void this.#coordinator.announce(TOPIC);
    }
    return result;
  }
}
