import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import type { AppOptions } from '../../../src/app.ts';
import { unlessFound } from '../../support/tools.ts';
import { buildHostedSite, type GeneratorName } from './build.ts';
import { NO_RULES, writeApacheRules, writeNetlifyRules, type Rules } from './rules.ts';

/** Its addresses are relative to the base path. */
export interface HostedSite {
  name: string;
  skip?: string | false;
  /** Puts the site's files, as made for a base path, in a folder. */
  copyTo: (folder: string, base: string) => void;
  writeRules: (base: string) => Rules;
  settings?: Partial<AppOptions>;
  /** The crawl must come to each of these, or the site is not what the test takes it for. */
  reaches: string[];
  /** Opened though no page links to them. */
  unlinked?: string[];
  /** Which links to follow. By default, all that stay in the site. */
  follows?: (address: string) => boolean;
  /** Pages to open, each with the fragment of a link in it to click. */
  anchors: string[];
}

const LINKED_FROM_HOME = [
  'guide/installing',
  'v1/guide/installing',
  'fr/',
  'users/',
  'admin/',
  'reports/2020/',
  'setup',
  'manual/installing',
  'years/2020/report',
];

function describeGenerated(name: GeneratorName, alsoReaches: string[] = []): Omit<HostedSite, 'writeRules'> {
  return {
    name,
    copyTo: (folder, base) => cpSync(buildHostedSite(name, base), folder, { recursive: true }),
    reaches: [...LINKED_FROM_HOME, 'fr/guide/installing', ...alsoReaches],
    anchors: ['#notes', 'users#notes'],
  };
}

const MANUAL = '/usr/share/doc/apache2-doc/manual';
/** Most Danish pages are symbolic links to the English ones, and the Korean ones are in EUC-KR. */
const MANUAL_PAGES = ['en', 'fr', 'da', 'ko'].flatMap((language) =>
  ['index', 'install', 'invoking', 'bind', 'vhosts/index'].map((page) => `${language}/${page}.html`),
);

const apacheManual: HostedSite = {
  name: 'apache-manual',
  skip: unlessFound([MANUAL].find(existsSync), 'Install apache2-doc to run this'),
  copyTo: (folder) => {
    for (const path of ['index.html', 'style', 'images', ...MANUAL_PAGES])
      cpSync(join(MANUAL, path), join(folder, path), { recursive: true, verbatimSymlinks: true });
  },
  writeRules: () => NO_RULES,
  reaches: MANUAL_PAGES,
  unlinked: ['fr/', 'en/vhosts', 'en/lost.html'],
  follows: (address) => MANUAL_PAGES.includes(address),
  // Its home page has no anchors.
  anchors: ['en/install.html#overview', 'en/vhosts#support'],
};

export const HOSTED_SITES: HostedSite[] = [
  {
    ...describeGenerated('vitepress', ['search', 'files', 'status']),
    writeRules: writeNetlifyRules,
    settings: { namespace: 'api' },
  },
  { ...describeGenerated('docusaurus'), writeRules: writeNetlifyRules },
  { ...describeGenerated('mkdocs'), writeRules: writeApacheRules },
  { ...describeGenerated('hugo', ['opening/']), writeRules: writeApacheRules },
  apacheManual,
];
