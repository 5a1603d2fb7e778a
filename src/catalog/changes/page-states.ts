import type { Page } from '../../site/pages/page.ts';
import type { Sql } from '../../store/database/database.ts';
import { Ledger, type VariantState } from '../../store/records/ledger.ts';
import { Sightings } from '../../store/records/sightings.ts';
import { digestText } from './digests.ts';
import { followState, readState, toModified } from './states.ts';

/** What the ledger adds to a page that has been read from its files. */
export interface PageDating extends Pick<VariantState, 'contentMark' | 'bodyMark'> {
  /** False until the indexer has read the page as it is. The rest may then change when the index does. */
  isSeen: boolean;
  /** The time of the kept version that the page is. */
  version?: number;
}

/** A draft has no dating, and nor has a page in its first export. */
export type DatedPage = Page & { dating?: PageDating };

const LONGEST_WAIT_MS = 500;
const REST_MS = 2000;

/** Tells when a page really changed, which its files' times do not after a rebuild. */
export class PageStates {
  readonly #records: Sql;
  readonly #onRecovery: () => void;
  #isResting = false;

  /** `onRecovery` is called when it is worth asking again about pages that had to do without the database. */
  constructor(records: Sql, onRecovery: () => void) {
    this.#records = records;
    this.#onRecovery = onRecovery;
  }

  async date(page: Page): Promise<DatedPage> {
    const dating = (await this.#findInTime(page)) ?? { ...readState(page), isSeen: false };
    const { summary } = page;
    const modified = toModified(summary.declaredModified, dating.contentMark.time);
    return { ...page, summary: modified === summary.modified ? summary : { ...summary, modified }, dating };
  }

  /** Pages are served while the database is away or slow, with their files' times. */
  async #findInTime(page: Page): Promise<PageDating | undefined> {
    if (this.#isResting) return undefined;
    let timer: NodeJS.Timeout | undefined;
    const found = await new Promise<PageDating | undefined>((resolve) => {
      timer = setTimeout(() => resolve(undefined), LONGEST_WAIT_MS);
      this.#find(page).then(resolve, () => resolve(undefined));
    });
    clearTimeout(timer);
    if (!found && !this.#isResting) this.#rest();
    return found;
  }

  #rest(): void {
    this.#isResting = true;
    const resume = (): void => {
      this.#isResting = false;
      this.#onRecovery();
    };
    setTimeout(resume, REST_MS).unref();
  }

  async #find(page: Page): Promise<PageDating> {
    const { id, language } = page.summary;
    const row = await new Ledger(this.#records).find(id);
    const logged = row?.state?.variants[language];
    const version = row?.isDeleted ? undefined : row?.state?.version;
    if (logged?.text === digestText(page)) return { ...logged, isSeen: true, version };

    const waiting = (await new Sightings(this.#records).findAll([id])).get(id)?.sighting?.state;
    const earlier = [logged, waiting?.variants[language]].filter((state) => state !== undefined);
    const state = followState(readState(page), earlier);
    const isSeen = waiting?.variants[language]?.text === state.text;
    return { ...state, isSeen, version: state.content === logged?.content ? version : undefined };
  }
}
