import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';

export interface SiteGenerator {
  /** Also its folder in `sites`. */
  name: string;
  /** Where a site keeps its guide and its blog. */
  guide: string;
  blog: string;
  /** Run in a copy of the site's folder. It writes to `public` beside that. */
  command: [program: string, ...parameters: string[]];
}

const HOME = import.meta.dirname;
export const installed = (program: string): string => join(HOME, 'node_modules/.bin', program);

export const GENERATORS: SiteGenerator[] = [
  {
    name: 'vitepress',
    guide: 'guide',
    blog: 'blog',
    command: [installed('vitepress'), 'build', '--outDir', '../public'],
  },
  {
    name: 'docusaurus',
    guide: 'docs/guide',
    blog: 'blog',
    command: [installed('docusaurus'), 'build', '--out-dir', '../public'],
  },
  {
    name: 'mkdocs',
    guide: 'docs/guide',
    blog: 'docs/blog',
    command: ['mkdocs', 'build', '--strict', '--site-dir', '../public'],
  },
  {
    name: 'hugo',
    guide: 'content/guide',
    blog: 'content/blog',
    command: ['hugo', '--destination', '../public'],
  },
];

/** Builds a site from its own files and those that all four share. Gives the folders of its source and its pages. */
export function buildSite({ name, guide, blog, command }: SiteGenerator): { source: string; pages: string } {
  // Node looks for packages in the folders above a site, so it cannot be built in a temporary folder.
  const folder = join(HOME, 'built', name);
  const source = join(folder, 'source');
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(HOME, 'sites', name), source, { recursive: true });
  cpSync(join(HOME, 'sites/shared/guide'), join(source, guide), { recursive: true });
  cpSync(join(HOME, 'sites/shared/blog'), join(source, blog), { recursive: true });
  const [program, ...parameters] = command;
  // Docusaurus would otherwise ask the registry for a newer version.
  const env = { ...process.env, NO_UPDATE_NOTIFIER: 'true' };
  execFileSync(program, parameters, { cwd: source, env, encoding: 'utf8', stdio: 'pipe' });
  return { source, pages: join(folder, 'public') };
}
