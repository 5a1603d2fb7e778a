const SLOTS = 4096;
const LONGEST_NAME = 40;

interface KnownName {
  written: string;
  name: string;
}

/** The names that were met lately. A `Map` would hash every letter of every name, which was a sixth of a parse. */
const known = Array.from<KnownName | undefined>({ length: SLOTS });

/** The engine keeps one copy of each property name, and compares such strings without reading them. */
export function toSharedString(text: string): string {
  return Object.keys({ [text]: true })[0] ?? text;
}

function findSlot(written: string): number {
  const { length } = written;
  const ends = written.charCodeAt(0) * 31 + written.charCodeAt(length - 1);
  return ((ends * 31 + written.charCodeAt(length >> 1)) * 31 + length) % SLOTS;
}

/** The name of an element or an attribute in lower case, as a string that is quick to compare and look up. */
export function toName(written: string): string {
  const slot = findSlot(written);
  const found = known[slot];
  if (found !== undefined && found.written === written) return found.name;
  if (written.length > LONGEST_NAME) return written.toLowerCase();
  const name = toSharedString(written.toLowerCase());
  known[slot] = { written: toSharedString(written), name };
  return name;
}
