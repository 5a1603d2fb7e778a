import { createRequire } from 'node:module';

const found = new Map<string, boolean>();

function find(name: string): boolean {
  try {
    createRequire(import.meta.url).resolve(`${name}/package.json`);
    return true;
  } catch (error) {
    // A package that does not export this file gives another error.
    return (error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND';
  }
}

/** Whether a package can be loaded. It is looked for and not loaded, which for some would take a second. */
export function isInstalled(name: string): boolean {
  if (!found.has(name)) found.set(name, find(name));
  return found.get(name) === true;
}

/** What to tell someone who lacks some of these packages. Undefined if none is missing. */
export function adviseOnInstalling(names: readonly string[] = []): string | undefined {
  const missing = names.filter((name) => !isInstalled(name));
  return missing.length > 0 ? `npm install ${missing.join(' ')}` : undefined;
}
