/**
 * FNV-1a with a last mixing step. It is quick, and the same on every machine, but is no secret.
 * `start` and `end` save cutting a part out of the text, and `seed` joins it to an earlier hash.
 */
export function hashName(
  name: string,
  start: number = 0,
  end: number = name.length,
  seed: number = 0x811c9dc5,
): number {
  let value = seed | 0;
  for (let index = start; index < end; index++) value = Math.imul(value ^ name.charCodeAt(index), 0x01000193);
  return Math.imul(value ^ (value >>> 15), 0x85ebca6b) >>> 0;
}
