// Where an address leads once every rule, and every move by staff, has had its turn.
import { formatAddress, type Destination, type PageDestination } from '../addresses.ts';
import { encodePath } from '../files/names.ts';
import { ROOT } from '../pages/link-keys.ts';
import { findMovedPage, type OldAddresses } from '../pages/moved-page.ts';
import type { PageSource } from '../pages/page-source.ts';
import { addToQuery } from '../rendering/visit.ts';
import type { Site } from '../site.ts';
import { isRedirectStatus, type RulePlace } from './rule.ts';
import { RuleChoice, type ChosenRule, type OnUnfollowed } from './rule-choice.ts';
import { readOtherFormat, readSiteAddress, writePath, type SiteAddress } from './site-address.ts';

export interface RedirectSetting {
  baseUrl: URL;
  oldAddresses?: OldAddresses;
  onUnfollowed?: OnUnfollowed;
}

/** What happens at an address instead of the usual. */
export interface Ruling {
  /** Undefined for a page that staff have moved. */
  place: RulePlace | undefined;
  status: number;
  /** The `Location` of a redirect, for a client that wants HTML. */
  url: URL | undefined;
  /**
   * For the old address of a moved Markdown file: where its text is now. Other pages link to the file and mean the
   * page, so a browser is sent to `url` instead.
   */
  textUrl?: URL;
  /** What is served there, or at the end of all redirects from there. For an error, its page. */
  destination: Destination | undefined;
  /** The same as an address. Undefined outside the site. */
  end: SiteAddress | undefined;
  /** Whether the redirects lead to an address that a rule answers with an error. */
  endsInError: boolean;
  /** The format that the address names, if the target is to be given in it. */
  format: string | undefined;
  /** Whether the rule is for any name in the folder. It then gives way to what the product makes there. */
  isGeneral: () => boolean;
}

type RuleStep = Omit<ChosenRule, 'place' | 'matched'> & Pick<Ruling, 'place' | 'isGeneral' | 'textUrl'>;

// Browsers give up after twenty.
const MOST_REDIRECTS = 16;

const writeAddress = (address: SiteAddress): string => writePath(address) + address.search;

/** For code that has no request. */
export function findOwnBaseUrl({ options }: Site): URL {
  return new URL(options.baseUrl ?? ROOT);
}

function stepByMove(
  site: Site,
  address: SiteAddress,
  { baseUrl, oldAddresses }: RedirectSetting,
): RuleStep | undefined {
  const moved = oldAddresses?.size ? findMovedPage(site, oldAddresses, address.segments) : undefined;
  if (!moved || site.addresses.resolve(address.segments, address.isFolder)) return undefined;
  const { source, extension, ownFile } = moved;
  const own = site.addresses.of(source);
  const search = ownFile?.language ? addToQuery(address.search, { l: ownFile.language }) : address.search;
  const locate = (format: string | undefined): string =>
    (format ? formatAddress(source.id, own, format) : own.url) + search;
  const path = locate(extension);
  const url = new URL(`./${path}`, baseUrl);
  return {
    place: undefined,
    status: 301,
    url,
    textUrl: ownFile && new URL(`./${locate(ownFile.format)}`, baseUrl),
    target: readSiteAddress(path),
    keepsFormat: false,
    isGeneral: () => false,
  };
}

function takeStep(site: Site, address: SiteAddress, setting: RedirectSetting): RuleStep | undefined {
  const move = stepByMove(site, address, setting);
  if (!site.ruleFiles.mayRedirect(address.segments)) return move;
  const choice = new RuleChoice(site, address, setting.baseUrl, setting.onUnfollowed);
  const rule = choice.choose();
  if (!rule) return move;
  const isGeneral = (): boolean => choice.takesAnyName(rule, -1);
  return move && isGeneral() ? move : { ...rule, isGeneral };
}

/** The last step from an address that is redirected, or `loop`. A step that is no redirect is the last. */
function followSteps(
  site: Site,
  address: SiteAddress,
  first: RuleStep,
  setting: RedirectSetting,
): RuleStep | 'loop' {
  const seen = new Set([writeAddress(address)]);
  let step = first;
  while (step.target && isRedirectStatus(step.status)) {
    const written = writeAddress(step.target);
    if (seen.has(written) || seen.size > MOST_REDIRECTS) return 'loop';
    seen.add(written);
    const next = takeStep(site, step.target, { ...setting, onUnfollowed: undefined });
    if (!next) break;
    step = next;
  }
  return step;
}

const pageOf = (destination: Destination | undefined): PageDestination | undefined =>
  destination && 'page' in destination ? destination : undefined;

/** Undefined where no rule holds. Rules that would loop do not. */
export function findRuling(site: Site, address: SiteAddress, setting: RedirectSetting): Ruling | undefined {
  const first = takeStep(site, address, setting);
  if (!first) return undefined;
  const { place, status, url, isGeneral } = first;
  const last = followSteps(site, address, first, setting);
  if (last === 'loop') {
    if (place) setting.onUnfollowed?.({ ...place, fault: 'loop' });
    // The rule that would send the reader back here is not followed either, so a move is safe.
    return place
      ? undefined
      : {
          place,
          status,
          url,
          isGeneral,
          destination: undefined,
          end: undefined,
          endsInError: false,
          format: undefined,
        };
  }
  const resolve = (at: SiteAddress | undefined): Destination | undefined =>
    at && site.addresses.resolve(at.segments, at.isFolder);
  const endsInError = isRedirectStatus(status) && last.status >= 400;
  const end = endsInError ? undefined : last.target;
  const destination = resolve(end);
  const own = resolve(address);
  const format =
    first.keepsFormat && !(own && 'asset' in own)
      ? readOtherFormat(address, site.options.extensions)
      : undefined;
  const isSamePage = pageOf(own) !== undefined && pageOf(own)?.page.id === pageOf(destination)?.page.id;
  const namesFile = (): boolean =>
    site.folder.findFile(end?.segments ?? [], site.options.webcontent) !== undefined;
  if (isSamePage && (format !== undefined || (status === 200 && !namesFile()))) return undefined;
  return { place, status, url, textUrl: first.textUrl, destination, end, endsInError, format, isGeneral };
}

/** Whether a rule sends readers away from a page's own file for good, so that it is in no list. */
export function isRuledOut(site: Site, { id, aggregation, variants }: PageSource): boolean {
  if (aggregation) return false;
  const address = readSiteAddress(encodePath(site.addresses.underWebcontent(variants[0].file ?? '')));
  const ruling = findRuling(site, address, { baseUrl: findOwnBaseUrl(site) });
  if (!ruling || !isRedirectStatus(ruling.status)) return ruling?.status === 410 || ruling?.status === 451;
  // A rule that leads to nothing may be about an address that staff have since moved the page from.
  const leadsAway = ruling.destination
    ? pageOf(ruling.destination)?.page.id !== id
    : !ruling.end && !ruling.endsInError;
  return (ruling.status === 301 || ruling.status === 308) && leadsAway;
}

/** The address of a page in a format, with the query and the anchor that a redirect to it has. */
export function locateInFormat(
  site: Site,
  { page, language }: PageDestination,
  format: string,
  url: URL,
  baseUrl: URL,
): string {
  const located = new URL(`./${formatAddress(page.id, site.addresses.of(page), format)}`, baseUrl);
  located.search = url.search;
  located.hash = url.hash;
  if (language) located.searchParams.set('l', language);
  return located.href;
}
