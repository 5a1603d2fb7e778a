const MOST_HEADERS = 500;
const LONGEST_HEADER = 1000;

/**
 * Remembers the result of `read` for each value of a request header. Real clients send few distinct values, so when
 * the memory fills, it is simply emptied.
 */
export function byHeader<Result>(read: (header: string) => Result): (header: string | undefined) => Result {
  const results = new Map<string, Result>();
  // Comparing with the last header is quicker than hashing a new string.
  let lastHeader: string | undefined;
  let lastResult: Result;
  return (header = '') => {
    if (header === lastHeader) return lastResult;
    let result = results.get(header);
    if (result === undefined) {
      result = read(header);
      if (results.size >= MOST_HEADERS) results.clear();
      if (header.length <= LONGEST_HEADER) results.set(header, result);
    }
    lastHeader = header;
    lastResult = result;
    return result;
  };
}
