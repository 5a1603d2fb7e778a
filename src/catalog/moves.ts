import { toLinkKey } from '../site/pages/link-keys.ts';
import type { OldAddresses } from '../site/pages/moved-page.ts';
import type { Sql } from '../store/database/database.ts';
import { listMoves, toFileMoveId, type Move } from '../store/records/moves.ts';
import { UploadRecords, type Upload } from '../store/records/uploads.ts';

/** Where moved pages went. It is held in memory, since every feed item and every missing address asks. */
export class Moves {
  readonly #records: Sql;
  #byKey = new Map<string, string>();
  #byId = new Map<string, string>();
  #firstIds = new Map<string, string>();
  #taken = new Set<string>();
  #read = '';

  constructor(records: Sql) {
    this.#records = records;
  }

  /** Says whether anything has changed. */
  async reload(): Promise<boolean> {
    const moves = await listMoves(this.#records);
    const read = JSON.stringify(moves);
    if (read === this.#read) return false;
    const listKeys = ({ oldId, oldKeys, newId }: Move): [string, string][] =>
      (oldKeys ? [...oldKeys.split('\n'), toLinkKey(`pages/${encodeURIComponent(oldId)}`)] : []).map(
        (key) => [key, newId],
      );
    this.#read = read;
    this.#byKey = new Map(moves.flatMap(listKeys));
    this.#byId = new Map(moves.map(({ oldId, newId }) => [oldId.toLowerCase(), newId]));
    this.#firstIds = new Map(moves.map(({ newId, firstId }) => [newId, firstId]));
    this.#taken = new Set(this.#firstIds.values());
    return true;
  }

  get oldAddresses(): OldAddresses {
    return this.#byKey;
  }

  /** The link keys that lead to a page only by way of a move. */
  listOldKeys(id: string): string[] {
    return [...this.#byKey].filter(([, newId]) => newId === id).map(([key]) => key);
  }

  findById(id: string): string | undefined {
    return this.#byId.get(id.toLowerCase());
  }

  /** The number of the upload that had this address, which is relative to the base URL, until it was replaced. */
  findRenamedFile(address: string): number | undefined {
    const id = this.findById(toFileMoveId(address));
    return id === undefined ? undefined : Number(id.slice('files/'.length));
  }

  /** What an upload's old address stands for today, unless it was deleted. */
  async findReplacement(address: string): Promise<Upload | undefined> {
    const id = this.findRenamedFile(address);
    const upload = id === undefined ? undefined : await new UploadRecords(this.#records).find(id);
    return upload?.isDeleted ? undefined : upload;
  }

  /** A page's id before any move, for its feed id. A new page that reuses a moved one's id is given another. */
  findFirstId(id: string): string {
    let first = this.#firstIds.get(id);
    if (first !== undefined) return first;
    for (first = id; this.#taken.has(first);) first += '/next';
    return first;
  }
}
