const MOST_NAMES = 2000;
const LONGEST_NAME = 40;

const known = new Map<string, string>();

/** The engine keeps one copy of each property name, and compares such strings without reading them. */
export function toSharedString(text: string): string {
  return Object.keys({ [text]: true })[0] ?? text;
}

/** The name of an element or an attribute in lower case, as a string that is quick to compare and look up. */
export function toName(written: string): string {
  const found = known.get(written);
  if (found !== undefined) return found;
  if (written.length > LONGEST_NAME) return written.toLowerCase();
  const name = toSharedString(written.toLowerCase());
  if (known.size >= MOST_NAMES) known.clear();
  known.set(toSharedString(written), name);
  return name;
}
