import type { Database, StoreLocation } from '../store/database/database.ts';
import { StoreError, type StoreFault } from '../store/database/errors.ts';
import { connect } from '../store/open.ts';
import { Search, type SearchRequest } from '../store/search/search.ts';

export type SearchTask = { name: 'page' | 'all'; request: SearchRequest } | { name: 'close' };

/** An error loses its class between threads, so a known fault comes back as a value. */
export type SearchOutcome = { result: unknown } | { fault: StoreFault; message: string };

let index: Database | undefined;
let search: Search | undefined;

export default async function run({
  task,
  location,
}: {
  task: SearchTask;
  location: StoreLocation;
}): Promise<SearchOutcome> {
  try {
    if (task.name === 'close') return { result: await index?.close() };
    index ??= await connect(location, 'index');
    search ??= new Search(index);
    return { result: await search[task.name](task.request) };
  } catch (error) {
    if (error instanceof StoreError) return { fault: error.fault, message: error.message };
    throw error;
  }
}
