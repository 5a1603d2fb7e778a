import type { LocalisedFile } from '../aggregations/aggregation.ts';
import { filesIn, localisedFiles } from '../aggregations/scan.ts';
import type { SiteFolder } from '../files/folder.ts';
import { looseName } from '../files/names.ts';
import type { SiteOptions } from '../options.ts';

export interface Skin {
  code: string;
  /** Undefined for the built-in skin and for `none`. */
  folder?: string;
  stylesheet?: string;
  script?: string;
  headers: LocalisedFile[];
  footers: LocalisedFile[];
  banners: LocalisedFile[];
}

const withoutFiles = (code: string): Skin => ({ code, headers: [], footers: [], banners: [] });
const BUILT_IN_SKIN: Skin = withoutFiles('default');
/** Serves the page's own document. */
export const NO_SKIN: Skin = withoutFiles('none');

const LANGUAGE = '(?:[_.-]([a-z]{2,3}(?:[_-][a-z]{2})?))?';
const HEADER = new RegExp(`^header${LANGUAGE}\\.html?$`, 'i');
const FOOTER = new RegExp(`^footer${LANGUAGE}\\.html?$`, 'i');
const BANNER = new RegExp(`^banner${LANGUAGE}\\.(?:jpe?g|png|gif|webp|svg)$`, 'i');

export interface SkinWishes {
  /** The page's `webskin`. */
  own?: string | null;
  /** The request's `?n=`. */
  asked?: string;
  /** The codes that the page's aggregation allows. */
  allowed?: readonly string[];
}

/** The skins of a design folder, and the choice among them. */
export class Skins {
  readonly #folder: SiteFolder;
  readonly #options: SiteOptions;
  #all: Skin[] | undefined;

  constructor(folder: SiteFolder, options: SiteOptions) {
    this.#folder = folder;
    this.#options = options;
  }

  all(): Skin[] {
    if (this.#all) return this.#all;
    const root = this.#options.webcontent === '' ? undefined : this.#folder.findFolder(['skins']);
    const entries = root === undefined ? [] : this.#folder.list(root).entries;
    return (this.#all = entries
      .filter((entry) => entry.isFolder)
      .map(({ name, path }) => this.#read(name, path)));
  }

  find(written: string | null | undefined): Skin | undefined {
    // SobekCM cuts a repeated parameter at its comma.
    const code = looseName(written?.split(',', 1)[0]?.trim() ?? '');
    return [...this.all(), BUILT_IN_SKIN, NO_SKIN].find((skin) => skin.code === code);
  }

  get default(): Skin {
    const [only, another] = this.all();
    return this.find(this.#options.defaultSkin) ?? (another ? undefined : only) ?? BUILT_IN_SKIN;
  }

  /** The page's own wins, then the request's, then the default. */
  choose({ own, asked, allowed = [] }: SkinWishes): Skin {
    const permitted = allowed.flatMap((code) => this.find(code) ?? []);
    const isAllowed = (skin: Skin | undefined): boolean =>
      skin !== undefined && (permitted.length === 0 || permitted.includes(skin) || skin === NO_SKIN);
    return this.find(own) ?? [this.find(asked), this.default].find(isAllowed) ?? permitted[0] ?? this.default;
  }

  forget(): void {
    this.#all = undefined;
  }

  #read(name: string, folder: string): Skin {
    const html = filesIn(this.#folder, folder, 'html');
    return {
      code: looseName(name),
      folder,
      stylesheet: this.#folder.findFile([`${name}.css`], folder),
      script: this.#folder.findFile([`${name}.js`], folder),
      headers: localisedFiles(html, HEADER),
      footers: localisedFiles(html, FOOTER),
      banners: localisedFiles(this.#folder.list(folder).entries, BANNER),
    };
  }
}
