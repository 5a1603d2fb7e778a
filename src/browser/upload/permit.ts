/** As `GET /admin/files/upload` gives it. */
export interface UploadPermit {
  token: string;
  field: string;
  action: string;
  target: string;
  folder: string;
  extensions: string[];
  maxFileSize: number;
  naming: Record<string, string>;
  queueLimit: number;
  autoStart: boolean;
  clearFinished: boolean;
  submitWhenDone: boolean;
}

/** A message in the reader's language, with its gaps filled. */
export type Say = (key: string, values?: Record<string, string | number>) => string;

const UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte'];

/** `words` is the JSON in which a template gives its messages. */
export function createSay(words: string = '{}'): Say {
  const messages = JSON.parse(words) as Record<string, string>;
  return (key, values = {}) =>
    (messages[key] ?? key).replace(/\{(\w+)\}/g, (gap, name: string) => String(values[name] ?? gap));
}

export function sizeText(bytes: number): string {
  let [amount, power] = [bytes, 0];
  for (; amount >= 1024 && power < UNITS.length - 1; power++) amount /= 1024;
  const style = { style: 'unit', unit: UNITS[power], unitDisplay: power ? 'short' : 'long' } as const;
  return amount.toLocaleString(document.documentElement.lang || undefined, {
    ...style,
    maximumFractionDigits: 1,
  });
}

/** Undefined when nobody is signed in who may use the target. */
export async function fetchPermit(page: string): Promise<UploadPermit | undefined> {
  const reply = await fetch(page, { headers: { accept: 'application/json' } }).catch(() => undefined);
  return reply?.ok ? ((await reply.json()) as UploadPermit) : undefined;
}

/** Why the server would refuse a file, as far as that can be told without sending it. */
export function objectionTo(file: File, permit: UploadPermit, say: Say): string | undefined {
  // A page's name may end in its language.
  const name = file.name.normalize('NFC').replace(/(\.html?)\.[a-z]{2}(?:[_-]\w+)?$/i, '$1');
  const rules = Object.values(permit.naming);
  if (!permit.extensions.some((extension) => name.toLowerCase().endsWith(extension))) return say('extension');
  if (file.size > permit.maxFileSize) return say('size', { limit: sizeText(permit.maxFileSize) });
  const fits =
    rules.length === 0 || rules.some((rule) => new RegExp(rule, 'i').test(file.name.normalize('NFC')));
  return fits ? undefined : say('naming');
}
