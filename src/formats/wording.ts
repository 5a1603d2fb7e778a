/** A message of the interface that is not yet in any one language. It is plain data, so it can cross threads. */
export interface Phrase {
  /** Its name in the views' messages. */
  key: string;
  values: Record<string, string | number | Phrase>;
  /** What a script is told, in English. */
  detail: string;
}

/** Something to tell a client: a phrase, text that stays as it is, or several of these in a row. */
export type Wording = string | Phrase | Wording[];

export function isPhrase(value: unknown): value is Phrase {
  return typeof value === 'object' && value !== null && 'key' in value && 'values' in value;
}

export function hasPhrase(wording: Wording): boolean {
  return Array.isArray(wording) ? wording.some(hasPhrase) : isPhrase(wording);
}

/** The English for scripts and logs. */
export function detailOf(wording: Wording): string {
  if (Array.isArray(wording)) return wording.map(detailOf).join(' ');
  return isPhrase(wording) ? wording.detail : wording;
}

/** A phrase whose English for scripts and logs is written in place, for code that lies below the views. */
export function worded(key: string, detail: string, values: Phrase['values'] = {}): Phrase {
  return { key, values, detail };
}
