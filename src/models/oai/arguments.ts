import { parseIsoDate } from '../../formats/iso-date.ts';

/** One of the protocol's own errors, which is answered with status 200. */
export class OaiError extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

export type OaiArguments = Record<string, string | undefined> & { verb: keyof typeof VERBS };

const LISTING = { required: ['metadataPrefix'], optional: ['from', 'until', 'set'], isResumable: true };
const VERBS = {
  Identify: { required: [], optional: [], isResumable: false },
  ListMetadataFormats: { required: [], optional: ['identifier'], isResumable: false },
  ListSets: { required: [], optional: [], isResumable: true },
  GetRecord: { required: ['identifier', 'metadataPrefix'], optional: [], isResumable: false },
  ListIdentifiers: LISTING,
  ListRecords: LISTING,
};
const DATESTAMP = /^(?!0000)\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\dZ)?$/;
const TOKEN = String.raw`[\w.!~*'()-]+`;
const SCHEME = String.raw`(?:[a-z][a-z\d+.-]*:|(?![^/?#]*:))`;
const AUTHORITY = String.raw`(?://(?:[^/?#@]*@)?[^/?#@:]*(?::\d{1,5})?(?=[/?#]|$)|(?!//))`;
/** A reply repeats the arguments unless one is bad, so these are the types that its schema gives them. */
const SYNTAX: Record<string, RegExp> = {
  metadataPrefix: new RegExp(`^${TOKEN}$`),
  set: new RegExp(`^${TOKEN}(?::${TOKEN})*$`),
  identifier: new RegExp(
    String.raw`^(?!.*(?:%(?![\da-f]{2})|[\[\]\p{Cc}]|#[^#]*#))${SCHEME}${AUTHORITY}`,
    'isu',
  ),
};
const DAY_MS = 24 * 60 * 60 * 1000;

export function readArguments(parameters: URLSearchParams): OaiArguments {
  const [verb = '', repeated] = parameters.getAll('verb');
  if (!Object.hasOwn(VERBS, verb) || repeated !== undefined) {
    throw new OaiError('badVerb', `The verb must be one of ${Object.keys(VERBS).join(', ')}, given once.`);
  }
  const { required, optional, isResumable } = VERBS[verb as OaiArguments['verb']];
  const isResuming = isResumable && parameters.has('resumptionToken');
  const allowed: string[] = ['verb', ...(isResuming ? ['resumptionToken'] : [...required, ...optional])];
  for (const name of new Set(parameters.keys())) {
    if (!allowed.includes(name)) throw new OaiError('badArgument', `${verb} does not take "${name}" here.`);
    if (parameters.getAll(name).length > 1) throw new OaiError('badArgument', `"${name}" is given twice.`);
    if (SYNTAX[name]?.test(parameters.get(name) ?? '') === false)
      throw new OaiError('badArgument', `"${name}" is not written as the protocol requires.`);
  }
  const missing = isResuming ? undefined : required.find((name) => !parameters.get(name));
  if (missing) throw new OaiError('badArgument', `${verb} needs "${missing}".`);
  return Object.fromEntries(parameters) as OaiArguments;
}

/** In milliseconds, with both ends included. */
export function readPeriod({ from, until }: OaiArguments): { from?: number; until?: number } {
  const read = (name: string, written: string): number => {
    const time = DATESTAMP.test(written) ? parseIsoDate(written)?.start.getTime() : undefined;
    if (time !== undefined) return time;
    throw new OaiError('badArgument', `"${name}" must be like 2010-03-08 or 2010-03-08T09:30:00Z.`);
  };
  const period = {
    from: from === undefined ? undefined : read('from', from),
    until: until === undefined ? undefined : read('until', until) + (until.includes('T') ? 1000 : DAY_MS) - 1,
  };
  if (from && until && from.length !== until.length) {
    throw new OaiError('badArgument', '"from" and "until" must have the same granularity.');
  }
  if ((period.from ?? -Infinity) > (period.until ?? Infinity))
    throw new OaiError('badArgument', '"from" is later than "until".');
  return period;
}
