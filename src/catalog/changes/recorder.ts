import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '../../store/database/database.ts';
import { Facts } from '../../store/facts.ts';
import { Changes } from '../../store/records/changes.ts';
import { Ledger } from '../../store/records/ledger.ts';
import { Sightings } from '../../store/records/sightings.ts';
import { findDifferences, type Noted, type SeenPage } from './differences.ts';
import { logSome } from './logging.ts';
import { choosePatience, isCleared, isReplacement, type ReplacedExtent, type Unsettled } from './patience.ts';

export const DAYS_KEPT = 365;
const DAY_MS = 86_400_000;
/** A site that is never quiet is logged all the same, this much later. */
const LONGEST_DELAY_MS = 10_000;
const LONGEST_REPLACEMENT_MS = 120_000;
const PAUSE_MS = 6;
const CATALOGUED = 'catalogued';
/** The fact that tells the next indexer that this one stopped in the middle of a replacement. */
const REPLACING = 'replacing';

/** What has gone on since the log was last written. */
interface Activity extends Pick<Unsettled, 'seen' | 'hasReturn'> {
  /** When it began, or when a missing page last came back. */
  since: number;
  latest: number;
}

/** The indexer's side of the log of changes. It holds back what it is told until the folder is quiet. */
export class ChangeRecorder {
  readonly #records: Database;
  readonly #onLogged: () => void;
  #activity: Activity | undefined;
  #isCatalogued = false;
  #hasStarted = false;
  #wasEmptied = false;
  /** The missing pages whose files have gone, and how many new ones have come, perhaps in their place. */
  readonly #absent = new Set<string>();
  #created = 0;
  #mostAbsent = 0;
  #replacing: 'emptied' | 'partly' | undefined;
  #writtenAt = 0;
  #droppedAt = 0;

  constructor(records: Database, onLogged: () => void) {
    this.#records = records;
    this.#onLogged = onLogged;
  }

  /** Takes note of pages that were read, and of those that are no longer published. */
  async note(seen: SeenPage[], missing: string[]): Promise<Noted['states']> {
    const records = this.#records;
    this.#isCatalogued ||= (await new Facts(records, 'site_facts').get(CATALOGUED)) !== undefined;
    for (const { id } of seen) this.#absent.delete(id);
    const found = await findDifferences(records, { seen, missing, isCatalogued: this.#isCatalogued });
    this.#created += found.created;
    if (!found.isEmpty) await records.transaction(found.store);
    if (found.isEmpty && (!this.#activity || seen.length === 0)) return found.states;
    const now = Date.now();
    const { since = now, seen: before = 0, hasReturn = false } = this.#activity ?? {};
    this.#activity = {
      since: found.hasReturn ? now : since,
      latest: now,
      seen: before + seen.length,
      hasReturn: hasReturn || found.hasReturn,
    };
    return found.states;
  }

  noteAbsent(id: string): void {
    this.#absent.add(id);
  }

  /** Some file has changed. A build is not over while it copies its assets. */
  noteWriting(): void {
    this.#writtenAt = Date.now();
  }

  async findReplaced(): Promise<ReplacedExtent> {
    const unsettled =
      this.#activity && this.#absent.size + this.#mostAbsent > 0 ? await this.#measure() : undefined;
    if (!unsettled || !isReplacement(unsettled)) return 'nothing';
    await this.#noteReplacing();
    if (unsettled.missing === 0) return 'assets';
    const half = unsettled.living / 2;
    if (this.#absent.size - this.#created > half) return 'most';
    return unsettled.wasEmptied || unsettled.mostAbsent > half ? 'rest' : 'part';
  }

  noteEmptyFolder(): Promise<void> {
    this.#wasEmptied = true;
    return this.#noteReplacing();
  }

  /** The first scan dates pages by their files. After this they are dated when seen, so that nobody misses one. */
  async markCatalogued(): Promise<void> {
    await new Facts(this.#records, 'site_facts').ensure(CATALOGUED, new Date().toISOString());
  }

  /** When `logAll` is due. Undefined if nothing is waiting. */
  async findDueTime(): Promise<number | undefined> {
    // A folder that was away may have come back with nothing changed.
    if (!this.#activity) await this.#forgetActivity();
    if (!this.#activity) return undefined;
    const { since, latest } = this.#activity;
    const unsettled = await this.#measure();
    const quietSince =
      unsettled.missing > 0 && isReplacement(unsettled)
        ? Math.min(Math.max(latest, this.#writtenAt), since + LONGEST_REPLACEMENT_MS)
        : Math.min(latest, since + LONGEST_DELAY_MS);
    return quietSince + choosePatience(unsettled);
  }

  async logAll(): Promise<void> {
    await this.#log({ isMissing: false });
    await this.#log({ isMissing: true });
    await this.#forgetActivity();
    await this.#dropOld();
  }

  /** Logs what was changed while no indexer ran, unless the site seems to be in the middle of a build. */
  async logAtStart(): Promise<void> {
    this.#hasStarted = true;
    this.#activity ??= { since: Date.now(), latest: Date.now(), seen: 0, hasReturn: false };
    const earlier = await new Facts(this.#records, 'site_facts').get(REPLACING);
    if (earlier) {
      this.#replacing = earlier === 'emptied' ? earlier : 'partly';
      this.#wasEmptied ||= earlier === 'emptied';
      for (const id of await new Sightings(this.#records).listMissing()) this.#absent.add(id);
    }
    const unsettled = await this.#measure();
    const isUnderWay = earlier !== undefined && unsettled.missing > 0 && isReplacement(unsettled);
    if (!isUnderWay && !isCleared(unsettled)) await this.logAll();
  }

  /** What staff do is logged at once. They have just changed this many files, and any other missing pages wait. */
  async logDeliberate(files: number, ids: string[]): Promise<void> {
    if (!this.#activity) return;
    // The pages that the very first scan has yet to find must come first in the log.
    if (!this.#hasStarted && !(await new Changes(this.#records).findNewest())) return;
    await this.#log({ isMissing: false });
    if ((await this.#measure()).missing <= files) return this.logAll();
    await this.#records.transaction((sql) => logSome(sql, { isMissing: true, ids }));
    this.#onLogged();
  }

  async #noteReplacing(): Promise<void> {
    const kind = this.#wasEmptied ? 'emptied' : 'partly';
    if (kind !== this.#replacing) await new Facts(this.#records, 'site_facts').set(REPLACING, kind);
    this.#replacing = kind;
  }

  async #forgetActivity(): Promise<void> {
    if (this.#replacing) await new Facts(this.#records, 'site_facts').remove(REPLACING);
    this.#replacing = undefined;
    this.#activity = undefined;
    this.#wasEmptied = false;
    this.#absent.clear();
    this.#created = 0;
    this.#mostAbsent = 0;
  }

  async #measure(): Promise<Unsettled> {
    const { seen = 0, hasReturn = false } = this.#activity ?? {};
    this.#mostAbsent = Math.max(this.#mostAbsent, this.#absent.size - this.#created);
    const sightings = new Sightings(this.#records);
    const missing = await sightings.count({ isMissing: true });
    const ledger = new Ledger(this.#records);
    const living =
      Math.max(missing, this.#mostAbsent) > 1
        ? await ledger.countLivingPages({ withAggregations: true })
        : Infinity;
    const present = living - missing + (await sightings.count({ isMissing: false }));
    this.#wasEmptied ||= present <= 0;
    return {
      missing,
      living,
      present,
      seen,
      hasReturn,
      wasEmptied: this.#wasEmptied,
      mostAbsent: this.#mostAbsent,
    };
  }

  async #log(which: { isMissing: boolean }): Promise<void> {
    let waiting = await new Sightings(this.#records).count(which);
    if (waiting === 0) return;
    while (waiting > 0) {
      const logged = await this.#records.transaction((sql) => logSome(sql, which));
      waiting = logged > 0 ? waiting - logged : 0;
      // SQLite has one writer, and staff must get a turn while a large site is logged.
      if (waiting > 0) await sleep(PAUSE_MS);
    }
    this.#onLogged();
  }

  async #dropOld(): Promise<void> {
    if (Date.now() - this.#droppedAt < DAY_MS) return;
    this.#droppedAt = Date.now();
    await this.#records.transaction(async (sql) => {
      await new Changes(sql).lock();
      await new Changes(sql).dropBefore(Date.now() - DAYS_KEPT * DAY_MS);
    });
  }
}
