import Negotiator from 'negotiator';
import type { Format } from '../formats/format.ts';
import { byHeader } from './memo.ts';

interface MediaRange {
  type: string;
  q: number;
}

const MEMBER = /(?:"(?:\\.|[^"\\])*"|[^,])+/g;
const PARAMETER = /(?:"(?:\\.|[^"\\])*"|[^;])+/g;
const RANGE = /^(?:\*\/\*|[\w!#$%&'+.^`|~-]+\/(?:\*|[\w!#$%&'+.^`|~-]+))$/;
const WEIGHT = /^(?:\d+\.?\d*|\.\d+)$/;
const BARE_WILDCARD = /(?:^|,)\s*\*\s*(?:[;,]|$)/;
const JSON_OR_PAGE = /[/+]json$|^text\/html$|^application\/xhtml\+xml$/;
// Stands for a well-formed range that nothing here can satisfy.
const UNSERVED = 'unserved/profile';

function readRange(member: string): MediaRange | undefined {
  const [type = '', ...parameters] = member.toLowerCase().match(PARAMETER) ?? [];
  const range = { type: type.trim(), q: 1 };
  if (!RANGE.test(range.type)) return undefined;
  for (const parameter of parameters) {
    const [name, value = ''] = parameter.split('=', 2).map((part) => part.trim());
    // A profile asks for another vocabulary. Other parameters (charset, odata.*) leave the meaning alone.
    if (name === 'profile') range.type = UNSERVED;
    if (name !== 'q') continue;
    if (!WEIGHT.test(value)) return undefined;
    range.q = Math.min(Number(value), 1);
  }
  return range;
}

function readAccept(accept: string): MediaRange[] {
  const ranges = (accept.match(MEMBER) ?? []).flatMap((member) => readRange(member) ?? []);
  return ranges.length > 0 ? ranges : [{ type: '*/*', q: 1 }];
}

/** An alias, such as `text/xml`, counts as its format's own type, unless the header also names that type. */
function resolveAliases(ranges: MediaRange[], formats: readonly Format[]): MediaRange[] {
  return ranges.map((range) => {
    const type = formats.find((format) => format.aliases?.includes(range.type))?.mediaType;
    const isOverruled = range.q === 0 || ranges.some((other) => other.type === type && other.q === 0);
    return type && !isOverruled ? { ...range, type } : range;
  });
}

/** The best of the formats for an `Accept` header, or null. Among equals, the first wins. */
export function chooseFormat(accept: string, formats: readonly Format[]): Format | null {
  const candidates = formats.filter((format) => !format.byExtensionOnly);
  const ranges = resolveAliases(readAccept(accept), candidates);
  const header = ranges.map(({ type, q }) => `${type};q=${q}`).join(',');
  const ranked = new Negotiator({ headers: { accept: header } })
    .mediaTypes(candidates.map((format) => format.mediaType))
    .flatMap((type) => candidates.find((format) => format.mediaType === type) ?? []);
  const [best = null] = ranked;
  if (best?.mediaType !== 'application/xml') return best;

  // Feed readers list generic XML first, but cannot use it.
  const named = (format: Format): number =>
    Math.max(-1, ...ranges.filter(({ type }) => type === format.mediaType).map(({ q }) => q));
  return ranked.find((format) => format.isFeed && named(format) > 0 && named(format) >= named(best)) ?? best;
}

/** The weight of the most specific range that takes in a type. */
function weigh(type: string, ranges: MediaRange[]): number {
  const find = (wanted: string): MediaRange | undefined => ranges.find((range) => range.type === wanted);
  return (find(type) ?? find(type.replace(/\/.*/, '/*')) ?? find('*/*'))?.q ?? 0;
}

/**
 * JSON, unless the header names another of the formats and likes it better than any JSON. A browser names XML too,
 * but would rather have a page, so without one it also gets JSON.
 */
export function chooseUnlessJson(accept: string, formats: readonly Format[]): Format | null {
  const json = formats.find((format) => format.extension === 'json') ?? null;
  const best = chooseFormat(accept, formats);
  if (!best || best === json) return json;
  // Java's default header asks for HTML first. Its bare `*` shows that nobody chose it, as no browser sends one.
  if (BARE_WILDCARD.test(accept)) return json;
  const ranges = resolveAliases(readAccept(accept), formats);
  const own = ranges.find(({ type }) => type === best.mediaType)?.q ?? 0;
  const isRival = ({ type }: MediaRange): boolean => type !== best.mediaType && JSON_OR_PAGE.test(type);
  const rivals = [weigh('application/json', ranges), ...ranges.filter(isRival).map(({ q }) => q)];
  return own > Math.max(...rivals) ? best : json;
}

export type FormatChooser = (accept: string | undefined) => Format | null;

/** Gives resources with the same formats one chooser, so that a header is weighed once for all of them. */
export function createChoosers(): (formats: readonly Format[], prefersJson?: boolean) => FormatChooser {
  const choosers = new Map<string, FormatChooser>();
  return (formats, prefersJson = false) => {
    const key = `${prefersJson} ${formats.map((format) => format.extension).join()}`;
    const choose = prefersJson ? chooseUnlessJson : chooseFormat;
    const chooser = choosers.get(key) ?? byHeader((accept) => choose(accept, formats));
    choosers.set(key, chooser);
    return chooser;
  };
}
