const MOST_HEADERS = 500;
const LONGEST_HEADER = 1000;

/**
 * Remembers what a request header comes to. Real clients send few distinct values, so when
 * the memory fills, it is simply started afresh.
 */
export function byHeader<Result>(read: (header: string) => Result): (header: string | undefined) => Result {
  const results = new Map<string, Result>();
  return (header = '') => {
    const known = results.get(header);
    if (known !== undefined) return known;
    const result = read(header);
    if (results.size >= MOST_HEADERS) results.clear();
    if (header.length <= LONGEST_HEADER) results.set(header, result);
    return result;
  };
}
