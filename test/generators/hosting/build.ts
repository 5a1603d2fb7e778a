import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installed } from '../build.ts';
import { ORIGIN } from './origin.ts';

interface Recipe {
  /** Where each file or folder of `sites/hosted/shared` goes. */
  places: Record<string, string>;
  /** Run in the source folder. They write to `public` beside that. */
  commands: [program: string, ...parameters: string[]][];
}

const SITES = join(import.meta.dirname, '../sites');
const BUILT = join(import.meta.dirname, '../built/hosted');
const DOCUSAURUS_FRENCH = 'i18n/fr/docusaurus-plugin-content-docs/current';

const RECIPES = {
  vitepress: {
    places: {
      sections: '.',
      'home.md': 'index.md',
      'home-fr.md': 'fr/index.md',
      'installing-fr.md': 'fr/guide/installing.md',
      'installing-v1.md': 'v1/guide/installing.md',
    },
    commands: [[installed('vitepress'), 'build', '--outDir', '../public']],
  },
  docusaurus: {
    places: {
      sections: 'docs',
      'home.md': 'docs/index.md',
      'home-fr.md': `${DOCUSAURUS_FRENCH}/index.md`,
      'installing-fr.md': `${DOCUSAURUS_FRENCH}/guide/installing.mdx`,
      'installing-v1.md': 'versioned_docs/version-v1/guide/installing.md',
    },
    commands: [[installed('docusaurus'), 'build', '--config', 'hosted.config.js', '--out-dir', '../public']],
  },
  mkdocs: {
    places: {
      sections: 'docs',
      'home.md': 'docs/index.md',
      'home-fr.md': 'docs-fr/index.md',
      'installing-fr.md': 'docs-fr/guide/installing.md',
      'installing-v1.md': 'docs/v1/guide/installing.md',
    },
    commands: [
      ['mkdocs', 'build', '--strict', '--config-file', 'hosted.yml', '--site-dir', '../public'],
      ['mkdocs', 'build', '--strict', '--config-file', 'hosted-fr.yml', '--site-dir', '../public/fr'],
    ],
  },
  hugo: {
    places: {
      sections: 'content',
      'home.md': 'content/_index.md',
      'home-fr.md': 'content-fr/_index.md',
      'installing-fr.md': 'content-fr/guide/installing.md',
      'installing-v1.md': 'content/v1/guide/installing.md',
    },
    commands: [['hugo', '--config', 'config.toml,hosted.toml', '--destination', '../public']],
  },
} satisfies Record<string, Recipe>;

export type GeneratorName = keyof typeof RECIPES;

/** Builds a generator's site, with its files of `sites/hosted` laid over it, for a base path. Gives its pages' folder. */
export function buildHostedSite(name: GeneratorName, base: string): string {
  const folder = join(BUILT, `${name}-${base.replaceAll('/', '') || 'root'}`);
  const [source, pages, finished] = [
    join(folder, 'source'),
    join(folder, 'public'),
    join(folder, 'finished'),
  ];
  if (process.env.KEEP_BUILT && existsSync(finished)) return pages;

  const { places, commands }: Recipe = RECIPES[name];
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(SITES, name), source, { recursive: true });
  cpSync(join(SITES, 'hosted', name), source, { recursive: true });
  for (const [from, to] of Object.entries(places))
    cpSync(join(SITES, 'hosted/shared', from), join(source, to), { recursive: true });

  const env = {
    ...process.env,
    NO_UPDATE_NOTIFIER: 'true',
    SITE_BASE: base,
    SITE_URL: ORIGIN + base,
    HUGO_BASEURL: ORIGIN + base,
    // MkDocs cannot join a variable to other text.
    FRENCH_BASE: `${base}fr/`,
    FRENCH_URL: `${ORIGIN}${base}fr/`,
  };
  for (const [program, ...parameters] of commands)
    execFileSync(program, parameters, { cwd: source, env, encoding: 'utf8', stdio: 'pipe' });
  writeFileSync(finished, '');
  return pages;
}
