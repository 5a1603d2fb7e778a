import type { Database, StoreLocation } from '../../store/database/database.ts';
import { StoreError, type StoreFault } from '../../store/database/errors.ts';
import { connect } from '../../store/open.ts';
import { SearchIndex } from '../../store/search/search-index.ts';
import { FacetTable } from './facets.ts';
import { Search } from './search.ts';

export interface SearchTask {
  name: keyof Search | 'close';
  request?: unknown;
  location?: StoreLocation;
  /** The rows to pass over. */
  withdrawn?: number[];
}

/** An error loses its class between threads, so a known fault comes back as a value. */
export type SearchOutcome = { result: unknown } | { fault: StoreFault; message: string };

let index: Database | undefined;
const facets = new FacetTable();

export default async function run({
  name,
  request,
  location,
  withdrawn = [],
}: SearchTask): Promise<SearchOutcome> {
  try {
    if (name === 'close' || !location) return { result: await index?.close() };
    index ??= await connect(location, 'index');
    const search = new Search(new SearchIndex(index, withdrawn), facets);
    return { result: await search[name](request as never) };
  } catch (error) {
    if (error instanceof StoreError) return { fault: error.fault, message: error.message };
    throw error;
  }
}
