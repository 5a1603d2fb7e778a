import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export type Files = Record<string, string | Uint8Array>;

/** Where throwaway files go. The runner names a folder in memory if it can. */
export const SCRATCH = process.env.SCRATCH_FOLDER ?? tmpdir();

const made: string[] = [];
process.on('exit', () => made.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function writeFiles(folder: string, files: Files): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A new folder, which is removed when the process ends. */
export function makeFolder(files: Files = {}): string {
  const parent = realpathSync(mkdtempSync(join(SCRATCH, 'variorum-')));
  made.push(parent);
  const folder = join(parent, 'site');
  mkdirSync(folder);
  writeFiles(folder, files);
  return folder;
}

/** A whole document. */
export function page(title: string, body = '<p>Text</p>', meta: Record<string, string> = {}): string {
  const tags = Object.entries(meta).map(([name, content]) => `<meta name="${name}" content="${content}">\n`);
  return `<!doctype html>\n<html>\n<head>\n<title>${title}</title>\n${tags.join('')}</head>\n<body>\n${body}\n</body>\n</html>\n`;
}
