import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { DateOrder } from './pages/dates.ts';

/** Where a site's files are. */
export interface SiteLocation {
  /** The absolute path of the design folder, or of a plain folder of pages. */
  root: string;
  /** The folder of pages within the root. Empty when the root is a plain folder. */
  webcontent: string;
}

/** The top-level names that the product answers to. */
export interface ReservedNames {
  /** A site's own file under one of these wins at its exact path. */
  entities: readonly string[];
  /** A site's own file under one of these wins too, unless it is under `routes`. They match in any letter case. */
  namespaces: readonly string[];
  /** Nothing of the site is served at or under these, such as `users/login`. */
  routes: readonly string[];
  /** The ids and actions that an entity has in every site, such as `suggest` of `search`. */
  members: Readonly<Record<string, RegExp | undefined>>;
  /** Generated, unless the site has such a file. */
  files: readonly string[];
}

/** What decides which of a folder's files are published. */
export interface PublishingOptions extends SiteLocation {
  /** Folders within the root that are never published. */
  excluded: readonly string[];
  /** Folders within the root to which others than admins can upload Markdown files. There they are no pages. */
  uploadFolders?: readonly string[];
  /** Globs that publish what is withheld by default. */
  include: readonly string[];
  /** Globs that withhold more. */
  exclude: readonly string[];
  /** Whether symbolic links may lead out of the root. */
  followSymlinks: boolean;
  /** The real paths of the data and views folders, which no symbolic link may reach. */
  privateFolders: readonly string[];
  /** The site's public address, where the settings give it. */
  baseUrl?: string;
}

/** Plain data, so that it can be sent to a thread. */
export interface SiteOptions extends PublishingOptions {
  name: string;
  /** Whether the name is a setting, and not made from the folder's. */
  isNamed: boolean;
  /** Whether browsers get a page inside a skin. */
  frame: 'auto' | 'always' | 'never';
  /** Whether Markdown files are pages. Under `auto` they are when the folder has no HTML page. */
  markdown: 'auto' | 'always' | 'never';
  /** Whether the user's views folder changes how a page looks. */
  hasOwnViews: boolean;
  /** Whether earlier states of pages are kept, and public. */
  history: boolean;
  contentSelector?: string;
  ignoreSelector?: string;
  language: string;
  dateOrder?: DateOrder;
  defaultSkin?: string;
  defaultAggregation?: string;
  /** By lower-case code. */
  aggregationNames: Record<string, string>;
  /** The extensions that are formats. */
  extensions: readonly string[];
  reserved: ReservedNames;
  /** The name below which all the product's routes are. */
  namespace?: string;
  /** Given when the site is being written as files, in these formats. Nothing then searches it. */
  exportedFormats?: readonly string[];
}

function findSubfolder(parent: string, name: string): string | undefined {
  const names = readdirSync(parent).filter((found) => found.toLowerCase() === name);
  const folders = names.filter((found) =>
    statSync(join(parent, found), { throwIfNoEntry: false })?.isDirectory(),
  );
  return folders.includes(name) ? name : folders[0];
}

function asDesignFolder(root: string): SiteLocation | undefined {
  const webcontent = findSubfolder(root, 'webcontent');
  return webcontent || findSubfolder(root, 'aggregations')
    ? { root, webcontent: webcontent ?? 'webcontent' }
    : undefined;
}

/** Tells a design folder, the parent of one, and a plain folder of pages apart. */
export function locateSite(folder: string): SiteLocation {
  const root = resolve(folder);
  const design = findSubfolder(root, 'design');
  return (
    asDesignFolder(root) ??
    (design ? asDesignFolder(join(root, design)) : undefined) ?? { root, webcontent: '' }
  );
}
