import type { Database, StoreLocation } from '../../store/database/database.ts';
import { connect } from '../../store/open.ts';
import { SearchIndex } from '../../store/search/search-index.ts';
import { FacetTable } from './facets.ts';
import { Search } from './search.ts';

/** A call of one of the methods of `Search`. */
interface SearchCall {
  name: keyof Search;
  request: unknown;
  location: StoreLocation;
  /** The folder that holds the pages, or empty for the site's own. */
  webcontent: string;
  /** The rows to leave out. */
  withdrawn: number[];
}

let index: Database | undefined;
let facets: FacetTable | undefined;

export async function search({
  name,
  request,
  location,
  webcontent,
  withdrawn,
}: SearchCall): Promise<unknown> {
  index ??= await connect(location, 'index');
  facets ??= new FacetTable(webcontent);
  return new Search(new SearchIndex(index, withdrawn), facets)[name](request as never);
}

export async function closeIndex(): Promise<void> {
  await index?.close();
}
