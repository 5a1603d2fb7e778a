import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';

/** A program's path, from PATH or the system's own folders. */
export function findProgram(...names: string[]): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The `skip` option of a test that needs something which may be missing. In CI the test runs anyway, and so fails. */
export function unlessFound(found: string | undefined, advice: string): string | false {
  return !found && !process.env.CI && advice;
}

/** The `skip` option of a test that needs a program. */
export function unlessInstalled(name: string): string | false {
  return unlessFound(findProgram(name), `Install ${name} to run this`);
}

/** Installs a package of conda-forge once, and gives its programs' folder. Undefined where that cannot be done. */
export function installFromCondaForge(name: string): string | undefined {
  const home = join(tmpdir(), `variorum-${name}-${userInfo().username}`);
  const programs = join(home, 'bin');
  if (existsSync(programs)) return programs;
  const micromamba = findProgram('micromamba');
  if (!micromamba) return undefined;
  // Test files run side by side, and an installation cannot be moved, so a link to it is made once it is whole.
  const parent = mkdtempSync(`${home}-`);
  chmodSync(parent, 0o755);
  const prefix = join(parent, name);
  const options = ['--yes', '--quiet', '--prefix', prefix, '--override-channels', '--channel', 'conda-forge'];
  try {
    execFileSync(micromamba, ['create', ...options, name], { stdio: ['ignore', 'ignore', 'inherit'] });
    symlinkSync(prefix, home);
  } catch {
    rmSync(parent, { recursive: true, force: true });
  }
  return existsSync(programs) ? programs : undefined;
}
