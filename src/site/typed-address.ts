import { parse } from 'tldts';

const EMAIL = /^[^\s@/:]+@([^\s@/]+)$/;
const HOST_AND_REST = /^([^\s/?#:@\\]+)(:\d+)?([/?#].*)?$/;
/** Top-level domains that are more often met as the ending of a file's name. */
const FILE_ENDING = /\.(?:md|zip|mov|py|sh|ps|map|java|pub|cab)$/i;

/** Whether the public suffix list knows the name's ending, as it knows `gov.uk` and does not know `html`. */
function isHost(name: string): boolean {
  const { isIcann, isIp } = parse(name);
  return /^[^.]+\./.test(name) && Boolean(isIcann || isIp);
}

function isOtherSite(typed: string): boolean {
  const [, name, port, rest] = HOST_AND_REST.exec(typed) ?? [];
  if (!name) return false;
  if (/^www\.[^.]+\./i.test(name)) return true;
  const mayBeFile = !port && !rest?.startsWith('/') && FILE_ENDING.test(name);
  return !mayBeFile && isHost(name);
}

/**
 * Adds the scheme that people leave out. Without it, a browser would look for a page of that name on this site.
 *
 * @example completeAddress('council.gov.uk') // 'https://council.gov.uk'
 * @example completeAddress('hours.html') // 'hours.html'
 */
export function completeAddress(written: string): string {
  const typed = written.trim();
  const mailHost = EMAIL.exec(typed)?.[1];
  if (mailHost && isHost(mailHost)) return `mailto:${typed}`;
  return isOtherSite(typed) ? `https://${typed}` : typed;
}
