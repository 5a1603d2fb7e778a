// Which one rule, if any, takes an address. Where that leads in the end is for `redirects.ts`.
import type { Addresses, Destination } from '../addresses.ts';
import type { SiteFolder } from '../files/folder.ts';
import { encodePath } from '../files/names.ts';
import type { SiteOptions } from '../options.ts';
import { toLinkKey } from '../pages/link-keys.ts';
import type { ProductRoutes } from '../product-routes.ts';
import {
  ANY_NAME,
  isRedirectStatus,
  WHOLE_URL,
  type RuleMatch,
  type RulePlace,
  type UnfollowedRule,
} from './rule.ts';
import type { RuleFiles } from './rule-files.ts';
import {
  guessPageAddresses,
  locateInSite,
  readOtherFormat,
  readSiteAddress,
  toSubject,
  writePath,
  type SiteAddress,
} from './site-address.ts';

export interface RuledSite {
  folder: SiteFolder;
  options: SiteOptions;
  routes: ProductRoutes;
  addresses: Addresses;
  ruleFiles: RuleFiles;
}

export interface ChosenRule {
  place: RulePlace;
  status: number;
  /** Undefined for an error that has no page of its own. */
  url: URL | undefined;
  /** The same within the site. */
  target: SiteAddress | undefined;
  /** False if the rule names this very format, and so means its target as it is written. */
  keepsFormat: boolean;
  /** The spelling of the address that the rule matched. */
  matched: SiteAddress;
}

export type OnUnfollowed = (rule: UnfollowedRule) => void;

/** Decoded, these would change the meaning of the address that a rule writes. */
const UNSAFE = /[/\\?#\p{Cc}]|^\.\.?$/u;

/** Tries a site's rules on one address. */
export class RuleChoice {
  readonly #site: RuledSite;
  readonly #address: SiteAddress;
  readonly #baseUrl: URL;
  readonly #onUnfollowed: OnUnfollowed;
  readonly #own: Destination | undefined;

  constructor(
    site: RuledSite,
    address: SiteAddress,
    baseUrl: URL,
    onUnfollowed: OnUnfollowed = () => undefined,
  ) {
    this.#site = site;
    this.#address = address;
    this.#baseUrl = baseUrl;
    this.#onUnfollowed = onUnfollowed;
    this.#own = site.addresses.resolve(address.segments, address.isFolder);
  }

  /** A rule for the address itself comes first, and then one for another address of the same page. */
  choose(): ChosenRule | undefined {
    const address = this.#address;
    if (address.segments.some((segment) => UNSAFE.test(segment))) return undefined;
    const tidied = this.#findTidying();
    if (tidied) return tidied;
    const spellings = this.#listSpellings();
    const literal = this.#findFirst(address, spellings);
    const shared = literal
      ? spellings.filter((spelling) => this.#matches(literal.place, spelling))
      : spellings;
    if (literal && shared.length === 0) {
      return { ...literal, keepsFormat: !readOtherFormat(address, this.#site.options.extensions) };
    }
    for (const spelling of shared) {
      const found = this.#findFirst(spelling, [], literal?.place);
      if (found && this.#holdsForPage(found)) return found;
    }
    return literal;
  }

  /** Whether a rule would also match with another name in this place of the path. */
  takesAnyName({ place, matched }: Pick<ChosenRule, 'place' | 'matched'>, index: number): boolean {
    const name = matched.segments.at(index);
    if (name === undefined) return false;
    const segments = matched.segments.with(index, name.replace(/^[^.]*/, ANY_NAME));
    return this.#matches(place, { ...matched, segments });
  }

  /** Where a match leads. Under a sub-path, a path may start from the site or from the host. */
  locate({ to, root }: RuleMatch): Pick<ChosenRule, 'url' | 'target'> {
    const baseUrl = this.#baseUrl;
    const path = to.replace(/^[/\\]*/, '/');
    const { segments, isFolder } = readSiteAddress(path);
    const { addresses } = this.#site;
    const isSites = (): boolean =>
      addresses.resolve(segments, isFolder) !== undefined || addresses.isProducts(segments);
    const namesBase = `${path}/`.startsWith(baseUrl.pathname);
    const isFromSite = root !== 'host' && ((root === 'site' && !namesBase) || isSites());
    const url = URL.parse(WHOLE_URL.test(to) ? to : isFromSite ? `.${path}` : path, baseUrl.href);
    return url && to !== ''
      ? { url, target: locateInSite(url, baseUrl) }
      : { url: undefined, target: undefined };
  }

  /** The other addresses of the page that is here, or of one that might have been. */
  #listSpellings(): SiteAddress[] {
    const { addresses, options } = this.#site;
    const [address, own] = [this.#address, this.#own];
    if (!own)
      return addresses.isProducts(address.segments) ? [] : guessPageAddresses(address, options.extensions);
    if ('asset' in own || own.page.aggregation) return [];
    const variant =
      own.page.variants.find(({ language }) => language === own.language) ?? own.page.variants[0];
    const file = encodePath(addresses.underWebcontent(variant.file ?? ''));
    const isFile = encodePath(address.segments.join('/')) === file;
    // The address of a Markdown file is only one of its formats, and rules name the page as a generator wrote it.
    const isFormat = this.#site.folder.sources.typeOf(file).ownFormat !== undefined;
    if (isFile && !isFormat) return [];
    const { url, stem } = addresses.of(own.page);
    const paths = isFormat ? [url, `${stem}.html`] : [file, url];
    const spellings = paths.map((path) => readSiteAddress(path + address.search));
    return spellings.filter((spelling) => writePath(spelling) !== writePath(address));
  }

  /**
   * A page's address without an extension is no file, so a rule for such addresses holds there, as one that adds a slash
   * does. It holds only if it stays with that page.
   */
  #findTidying(): ChosenRule | undefined {
    const [address, own] = [this.#address, this.#own];
    if (!own || 'asset' in own || own.extension !== undefined) return undefined;
    const [first] = this.#site.ruleFiles.match(toSubject(address, this.#baseUrl, false));
    if (!first?.isForced) return undefined;
    const rule = {
      place: first.place,
      status: first.status,
      matched: address,
      keepsFormat: true,
      ...this.locate(first),
    };
    const reached = rule.target && this.#site.addresses.resolve(rule.target.segments, rule.target.isFolder);
    return reached && 'page' in reached && reached.page.id === own.page.id && !this.#findFault(rule)
      ? rule
      : undefined;
  }

  /** Whether a rule for one address of a page says anything of its others. */
  #holdsForPage(rule: ChosenRule): boolean {
    const { target, matched } = rule;
    const keyOf = (address: SiteAddress): string => toLinkKey(writePath(address).slice(1));
    // It may only tidy the address, as by dropping `.html`.
    if (target && keyOf(target) === keyOf(matched)) return false;
    const addsIndex = matched.segments.length > this.#address.segments.length;
    return !addsIndex || !this.takesAnyName(rule, -1);
  }

  #match(address: SiteAddress): Generator<RuleMatch> {
    return this.#site.ruleFiles.match(toSubject(address, this.#baseUrl, this.#own !== undefined));
  }

  #matches(place: RulePlace, address: SiteAddress): boolean {
    for (const match of this.#match(address)) if (match.place === place) return true;
    return false;
  }

  /** It looks no further than the rule at `last`. */
  #findFirst(matched: SiteAddress, spellings: SiteAddress[], last?: RulePlace): ChosenRule | undefined {
    let shadowedFile: string | undefined;
    for (const match of this.#match(matched)) {
      const { place, status } = match;
      if (place === last) break;
      // On Netlify a file ends the search, so a later rule that is forced does not get its turn.
      if (place.file === shadowedFile) continue;
      const rule = { place, status, matched, keepsFormat: true, ...this.locate(match) };
      const fault = this.#isShadowed(match, matched, spellings) ? 'shadowed' : this.#findFault(rule);
      if (!fault) return rule;
      if (fault === 'shadowed') shadowedFile = place.file;
      this.#onUnfollowed({ ...place, fault });
    }
    return undefined;
  }

  /** A format that is made from a page is no file, so it gives way to a rule that names it. */
  #isShadowed({ place, isForced }: RuleMatch, matched: SiteAddress, spellings: SiteAddress[]): boolean {
    const own = this.#own;
    if (isForced || !own) return false;
    const isMade =
      'page' in own && own.extension !== undefined && matched === this.#address && spellings.length > 0;
    return !isMade || spellings.some((spelling) => this.#matches(place, spelling));
  }

  #findFault(rule: ChosenRule): UnfollowedRule['fault'] | undefined {
    const { addresses, routes } = this.#site;
    const { status, url, target, matched } = rule;
    const { segments } = this.#address;
    const names = this.#own ? undefined : routes.read(segments);
    if (names) {
      // The site may have had a `search.html`, or a `files` folder, but a rule for all addresses is not about those.
      const mayBeSites =
        !addresses.isProducts(segments) || (names.length === 1 && /\.html$/i.test(segments.at(-1) ?? ''));
      if (!mayBeSites || routes.isClosed(segments) || this.takesAnyName(rule, segments.length - names.length))
        return 'route';
    }
    if (status === 200)
      return target && addresses.resolve(target.segments, target.isFolder) ? undefined : 'target';
    if (!isRedirectStatus(status)) return undefined;
    if (!url) return 'malformed';
    return target && writePath(target) === writePath(matched) && target.search === matched.search
      ? 'loop'
      : undefined;
  }
}
