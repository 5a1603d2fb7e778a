// Negotiation in time, as RFC 7089 has it in section 4.1.2: a page is its own TimeGate, and answers with 200.
import type { PastPage, TimeWanted } from '../models/changes/past-page.ts';
import { parseVersionName, versionUrl } from '../models/changes/version-names.ts';
import { writeQuery } from '../negotiation/context.ts';
import { Problem, type ActionContext } from '../negotiation/index.ts';

export const ACCEPT_DATETIME = 'Accept-Datetime';
export const TIME_MAP = 'application/link-format';

const LONGEST_WITH_NEIGHBOURS = 250;
const HTTP_DATE = /^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun), (\d\d [A-Z][a-z]{2} \d{4} \d\d:\d\d:\d\d GMT)$/;

function readDatetime(header: string): number {
  const written = HTTP_DATE.exec(header)?.[1];
  const time = Date.parse(written ?? '');
  // JavaScript takes 31 February for a day in March.
  if (written && new Date(time).toUTCString().endsWith(written)) return time;
  throw new Problem(400, `${ACCEPT_DATETIME} must be like "Sun, 08 Mar 2026 09:30:00 GMT".`, {
    headers: { vary: ACCEPT_DATETIME },
  });
}

/** Older sites use ?version= for their own scripts, so only the name of a version counts. */
export function readTimeWanted(
  { query, request }: ActionContext,
  hasHistory: boolean,
): TimeWanted | undefined {
  const version = parseVersionName(query.version);
  if (version !== undefined) return { version };
  const header = hasHistory ? request.headers['accept-datetime'] : undefined;
  return header === undefined ? undefined : { datetime: readDatetime(String(header)) };
}

const toHttpDate = (time: number): string => new Date(time).toUTCString();

/** The request's address without a version, and without whatever else was put in its query. */
function locateOriginal({ link, query, route }: ActionContext, pageUrl: string): string {
  const isPlain = route.action === 'read' && route.extension === undefined;
  const { l, variant, format, section, table } = query;
  return (
    (isPlain ? pageUrl : link({}).replace(/\?.*/s, '')) + writeQuery({ l, variant, format, section, table })
  );
}

function linkNeighbours(original: string, { time, times }: PastPage): string[] {
  const place = times.indexOf(time);
  const roles = { first: times[0], prev: times[place - 1], next: times[place + 1], last: times.at(-1) };
  const linked = new Set(Object.values(roles).filter((other) => other !== undefined));
  return [...linked].map((other) => {
    const names = Object.entries(roles).flatMap(([name, own]) => (own === other ? name : []));
    return `<${versionUrl(original, other)}>; rel="${names.join(' ')} memento"; datetime="${toHttpDate(other)}"`;
  });
}

/** For every reply about a page whose history is kept. `past` is given where the reply is one of its versions. */
export function mementoHeaders(
  context: ActionContext,
  page: { id: string; url: string },
  past?: PastPage,
): Record<string, string> {
  const original = locateOriginal(context, page.url);
  const timeMap = context.url(`pages/${encodeURIComponent(page.id)}/versions.timemap`);
  const links = [`<${original}>; rel="original timegate"`, `<${timeMap}>; rel="timemap"; type="${TIME_MAP}"`];
  if (!past) return { link: links.join(', '), vary: ACCEPT_DATETIME };
  const isNegotiated = parseVersionName(context.query.version) === undefined;
  // Proxies refuse replies whose headers pass 4 kB, and these links are optional.
  const neighbours = original.length <= LONGEST_WITH_NEIGHBOURS ? linkNeighbours(original, past) : [];
  return {
    link: [...links, ...neighbours].join(', '),
    ...(isNegotiated && { vary: ACCEPT_DATETIME }),
    'memento-datetime': toHttpDate(past.time),
    'x-robots-tag': 'noindex',
  };
}
