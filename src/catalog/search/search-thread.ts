import type { Database, StoreLocation } from '../../store/database/database.ts';
import { StoreError, type StoreFault } from '../../store/database/errors.ts';
import { connect } from '../../store/open.ts';
import { Search } from './search.ts';

export interface SearchTask {
  name: keyof Search | 'close';
  request?: unknown;
  location?: StoreLocation;
}

/** An error loses its class between threads, so a known fault comes back as a value. */
export type SearchOutcome = { result: unknown } | { fault: StoreFault; message: string };

let index: Database | undefined;
let search: Search | undefined;

export default async function run({ name, request, location }: SearchTask): Promise<SearchOutcome> {
  try {
    if (name === 'close' || !location) return { result: await index?.close() };
    index ??= await connect(location, 'index');
    search ??= new Search(index);
    return { result: await search[name](request as never) };
  } catch (error) {
    if (error instanceof StoreError) return { fault: error.fault, message: error.message };
    throw error;
  }
}
