import { mime } from '@fastify/send';
import { findPossibleType, HTML_SOURCES } from '../../site/sources/sources.ts';
import { MARKDOWN_TYPE } from '../../site/sources/source-types.ts';
import { isAtLeast, type Role } from '../accounts/accounts.ts';
import { Problem } from '../../formats/problem.ts';
import { isPublishedName, joinNames } from '../../site/files/names.ts';
import { extensionOf } from '../writing/names.ts';
import { phrase } from '../phrase.ts';

/** Where files go, and what is allowed there. */
export interface Target {
  name: string;
  /** Relative to `webcontent/`. */
  folder: string;
  /** In lower case, with their dots. */
  extensions: string[];
  maxFileSize: number;
  /** Types of file, by what their names look like. With any, a name must match one. */
  naming: Record<string, RegExp>;
  /** The least role that may use it. */
  role: Role;
  /** The most files in one request, and waiting in the browser. */
  queueLimit: number;
  autoStart: boolean;
  clearFinished: boolean;
  submitWhenDone: boolean;
}

export type TargetSettings = Record<string, Partial<Omit<Target, 'name'>>>;

export const DEFAULT_TARGET = 'files';
export const LONGEST_QUEUE: number = 1000;

const dotted = (names: string): string[] => names.split(' ').map((name) => `.${name}`);
const DOCUMENTS = dotted(
  'jpg jpeg png gif webp avif tif tiff pdf txt md csv rtf doc docx xls xlsx ppt pptx odt ods odp',
);
const USUAL: Omit<Target, 'name' | 'folder'> = {
  extensions: DOCUMENTS,
  maxFileSize: 200 * 1024 * 1024,
  naming: {},
  role: 'uploader',
  queueLimit: 500,
  autoStart: true,
  clearFinished: false,
  submitWhenDone: false,
};
const BUILT_IN: TargetSettings = {
  files: { folder: 'uploads' },
  pages: {
    folder: '',
    role: 'admin',
    extensions: [...dotted('html htm css js json svg ico woff woff2 mp3 mp4 sitemap'), ...DOCUMENTS],
  },
};
// What a browser runs, or lets run script, when it comes from the site's own origin.
const ACTIVE_TYPE = /[/+](?:html|xml|xsl|css|(?:java|ecma)script|wasm)$|flash|^(?:message|multipart)\//;

/** A setting with a built-in target's name changes that target. */
export function defineTargets(settings: TargetSettings = {}): Map<string, Target> {
  const names = Object.keys({ ...BUILT_IN, ...settings });
  return new Map(
    names.map((name) => [
      name,
      { name, folder: `uploads/${name}`, ...USUAL, ...BUILT_IN[name], ...settings[name] },
    ]),
  );
}

/** The folders, other than the top one, to which others than admins can upload Markdown files. */
export function listMarkdownFolders(settings: TargetSettings | undefined, webcontent: string): string[] {
  const isMarkdown = (extension: string): boolean => findPossibleType(`x${extension}`) === MARKDOWN_TYPE;
  return [...defineTargets(settings).values()]
    .filter(
      ({ role, folder, extensions }) => role !== 'admin' && folder !== '' && extensions.some(isMarkdown),
    )
    .map(({ folder }) => joinNames(webcontent, folder));
}

export function findMediaType(name: string): string {
  return mime.getType(name) ?? 'application/octet-stream';
}

export function mayUse(target: Target, role: Role): boolean {
  return isAtLeast(role, target.role);
}

export function isHarmless(extension: string): boolean {
  return extension !== '.sitemap' && !ACTIVE_TYPE.test(findMediaType(`x${extension}`));
}

export function extensionsFor({ extensions }: Target, role: Role): string[] {
  return role === 'admin' ? extensions : extensions.filter(isHarmless);
}

/** The type that a safe name has in a target, or null where there are no naming rules. It refuses by throwing. */
export function typeOfName(name: string, target: Target, role: Role): string | null {
  const allowed = extensionsFor(target, role);
  const page = HTML_SOURCES.readName(name);
  // A translation may be named visit.html.fr, so a name like notes.html.md makes a page too.
  const extension = page ? `.${page.extension}` : extensionOf(name);
  if (!allowed.includes(extension) || (page && role !== 'admin')) {
    const values = { extension, allowed: allowed.join(' ') };
    if (page) throw new Problem(415, phrase('problems.upload.page', values));
    const key = extension ? 'problems.upload.extension' : 'problems.upload.noExtension';
    throw new Problem(415, phrase(key, values));
  }
  if (!isPublishedName(name)) throw new Problem(415, phrase('problems.upload.withheld'));
  const type = matchNaming(name, target);
  const rules = Object.entries(target.naming).map(([rule, { source }]) => `${rule} ${source}`);
  if (type !== null || rules.length === 0) return type;
  throw new Problem(422, phrase('problems.upload.naming', { rules: rules.join(', ') }));
}

/** The first naming rule that a name fits. */
export function matchNaming(name: string, { naming }: Target): string | null {
  return Object.entries(naming).find(([, pattern]) => pattern.test(name))?.[0] ?? null;
}

export function tooLarge(limit: number): Problem {
  return new Problem(413, phrase('problems.upload.large', { limit }));
}

export function nameTaken(name: string): Problem {
  return new Problem(409, phrase('problems.upload.taken', { name }));
}
