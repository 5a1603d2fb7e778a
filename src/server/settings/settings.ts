import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { collapseSpace } from '../../html/space.ts';
import { RESERVED } from '../../models/reserved.ts';
import { decodeText } from '../../site/files/decode.ts';
import { lineAt } from '../../site/files/site-error.ts';
import { locateSite, type SiteLocation } from '../../site/options.ts';
import type { StoreLocation } from '../../store/database/database.ts';
import { address, colors, menu } from './appearance.ts';
import * as fields from './fields.ts';
import { isRecord } from '../../formats/is-record.ts';
import { readFields, SettingError, type SettingField, type ValuesOf } from './fields.ts';
import { globs, selector } from './patterns.ts';
import { uploadTargets } from './targets.ts';

const baseUrl = fields.textField('an address like https://library.example/guides/', (value) => {
  const url = URL.parse(value);
  const isPlain = url && /^https?:$/.test(url.protocol) && !url.search && !url.hash && !url.username;
  return isPlain ? url.href.replace(/\/*$/, '/') : undefined;
});
const namespace = fields.textField('one name of letters, digits, - and _, such as api', (value) => {
  const name = value.replace(/^\/|\/$/g, '');
  // Under one of its own names, the product could not tell the namespace from the route.
  const isTaken = [...RESERVED.entities, ...RESERVED.namespaces, 'design'].includes(name.toLowerCase());
  if (isTaken)
    throw new SettingError(`"namespace" cannot be "${name}", which is one of Variorum’s own names.`);
  return /^[\w-]+$/.test(name) ? name.toLowerCase() : undefined;
});
const files: SettingField<string[]> = {
  expected: 'a list of font files',
  read(written) {
    const list: unknown = typeof written === 'string' ? written.split(delimiter) : written;
    return Array.isArray(list) && list.every((item) => typeof item === 'string') ? list : undefined;
  },
};

export const FIELDS = {
  name: fields.words,
  description: fields.textField('some text', collapseSpace),
  language: fields.language,
  dateOrder: fields.oneOf('dmy', 'mdy'),
  logo: address,
  colors,
  menu,
  footer: fields.text,
  defaultSkin: fields.text,
  defaultAggregation: fields.text,
  frame: fields.oneOf('auto', 'always', 'never'),
  markdown: fields.oneOf('auto', 'always', 'never'),
  contentSelector: selector,
  ignoreSelector: selector,
  include: globs,
  exclude: globs,
  followSymlinks: fields.flag,
  history: fields.flag,
  private: fields.flag,
  namespace,
  aggregations: fields.tableOf('names by code, like {"maps": "Map Collection"}', /./, fields.words),
  mediaTypes: fields.tableOf(
    'media types by extension, like {"ris": "application/x-research-info-systems"}',
    /^[a-z\d]+$/,
    fields.matching('', /^[a-z\d][\w!#$&^.+-]*\/[a-z\d][\w!#$&^.+-]*$/i),
  ),
  uploads: uploadTargets,
  fonts: files,
  adminEmail: fields.matching('an email address', /^[^\s@]+@[^\s@]+\.[^\s@]+$/),
  port: fields.wholeNumber(0, 65_535),
  host: fields.text,
  data: fields.text,
  views: fields.text,
  baseUrl,
  trustProxy: fields.flag,
  poll: fields.flag,
  database: fields.matching('an address like postgres://user@host/name', /^postgres(?:ql)?:\/\//),
  cacheSize: fields.size,
  maxAge: fields.wholeNumber(0, 31_536_000),
  accessLog: fields.flag,
  publicMetrics: fields.flag,
};

/** The settings as a program or the command line gives them. */
export type GivenSettings = {
  [Name in keyof typeof FIELDS]?:
    string | (Name extends 'uploads' ? Record<string, object> : ValuesOf<typeof FIELDS>[Name]);
};

export interface Settings extends ValuesOf<typeof FIELDS> {
  site: SiteLocation;
  name: string;
  /** Whether `name` was given, and not made from the folder's name. */
  isNamed: boolean;
  language: string;
  port: number;
  host: string;
  /** An absolute path, as `views` and `fonts` are. */
  data: string;
  store: StoreLocation;
  /** The site's variorum.json, or where it would be. */
  file: string;
  /** The names of those that flags and variables set. */
  given: string[];
}

const SETTINGS_FILE = 'variorum.json';
const VARIABLE_PREFIX = 'VARIORUM_';

function withAbsolutePaths(values: ValuesOf<typeof FIELDS>, from: string): ValuesOf<typeof FIELDS> {
  const { data, views, fonts } = values;
  return {
    ...values,
    ...(data && { data: resolve(from, data) }),
    ...(views && { views: resolve(from, views) }),
    ...(fonts && { fonts: fonts.map((font) => resolve(from, font)) }),
  };
}

function findSettingsFile(folder: string): string | undefined {
  const name = readdirSync(folder).find((found) => found.toLowerCase() === SETTINGS_FILE);
  return name && resolve(folder, name);
}

function readSettingsFile(path: string): ValuesOf<typeof FIELDS> {
  const text = decodeText(readFileSync(path));
  let written: unknown;
  try {
    written = JSON.parse(text.trim() ? text : '{}');
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    throw new SettingError(
      `${path}${position ? `:${lineAt(text, Number(position))}` : ''} is not JSON: ${collapseSpace(message)}`,
    );
  }
  if (!isRecord(written))
    throw new SettingError(`${path} must hold an object, like {"name": "Town Library"}.`);
  const values = readFields(FIELDS, written, (key) => `"${key}" in ${path}`);
  if (values.views !== undefined)
    throw new SettingError(`"views" cannot be set in ${path}, since templates are code. Use --views.`);
  if (values.followSymlinks !== undefined) {
    throw new SettingError(
      `"followSymlinks" cannot be set in ${path}, since it opens files outside the site. Use --follow-symlinks.`,
    );
  }
  return withAbsolutePaths(values, dirname(path));
}

/** Keyed by the site's real path, so that two sites never share accounts. */
function defaultDataFolder(root: string, environment: NodeJS.ProcessEnv): string {
  const real = realpathSync(root);
  const usual = process.platform === 'darwin' ? 'Library/Application Support' : '.local/share';
  const home = environment.XDG_DATA_HOME || environment.LOCALAPPDATA || join(homedir(), usual);
  const digest = createHash('sha256').update(real).digest('hex').slice(0, 10);
  return join(home, 'variorum', `${basename(real)}-${digest}`);
}

/** The given settings over the `VARIORUM_*` variables, for a command that has no site. */
export function readGivenSettings(
  given: GivenSettings,
  environment: NodeJS.ProcessEnv,
): ValuesOf<typeof FIELDS> {
  const variables = Object.entries(environment).flatMap(([name, value]) =>
    name.startsWith(VARIABLE_PREFIX) && value ? [[name.slice(VARIABLE_PREFIX.length), value] as const] : [],
  );
  const values = {
    ...readFields(FIELDS, Object.fromEntries(variables), (name) => VARIABLE_PREFIX + name),
    ...readFields(FIELDS, given, (name) => `"${name}"`),
  };
  return withAbsolutePaths(values, '.');
}

/** The given settings, over the variables, over the folder's variorum.json, over the defaults. */
export function loadSettings(
  folder: string,
  given: GivenSettings,
  environment: NodeJS.ProcessEnv = {},
): Settings {
  if (!existsSync(folder)) throw new SettingError(`The folder ${folder} does not exist.`);
  if (!statSync(folder).isDirectory())
    throw new SettingError(`${folder} is a file. Give the folder that it is in.`);
  const site = locateSite(folder);
  const file = findSettingsFile(folder) ?? findSettingsFile(site.root);
  const overrides = readGivenSettings(given, environment);
  const values = { ...(file ? readSettingsFile(file) : {}), ...overrides };

  const missing = [values.views, ...(values.fonts ?? [])].find(
    (path) => path !== undefined && !existsSync(path),
  );
  if (missing)
    throw new SettingError(
      `"${missing === values.views ? 'views' : 'fonts'}" names ${missing}, which does not exist.`,
    );
  const data = values.data ?? defaultDataFolder(site.root, environment);
  const named = basename(site.root).toLowerCase() === 'design' ? dirname(site.root) : site.root;
  const folderWords = basename(named).replace(/[_-]+/g, ' ');
  return {
    name: folderWords.replace(/^./, (first) => first.toUpperCase()) || 'Variorum',
    language: 'en',
    port: 3000,
    host: '127.0.0.1',
    ...values,
    isNamed: values.name !== undefined,
    file: file ?? resolve(folder, SETTINGS_FILE),
    given: Object.keys(overrides),
    site,
    data,
    store: values.database ? { url: values.database } : { folder: data },
  };
}
