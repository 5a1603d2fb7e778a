import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';

const ROOT = resolve(import.meta.dirname, '../..');
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Reached only when the server runs from source. The build needs no loader, and has a copy of the PDF tables. */
const FROM_SOURCE_ONLY = new Map([
  ['tsx', 'src/threads/thread.ts'],
  ['pdfjs-dist', 'src/catalog/documents/pdf.ts'],
]);
/** What a bundler does not follow: `require`, `resolve`, and an import whose name is partly computed. */
const OTHER_LOADING =
  /\b(?:import|import\.meta|require\d*|createRequire\([\w.]+\))(?:\.resolve)?\(\s*["`]([^"`]+)/g;
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*/;

/** Each package that is loaded at run time, with the file that loads it. Imports of types are compiled away. */
function findLoaded(files: string[]): { name: string; file: string }[] {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: files,
    outdir: 'unwritten',
    write: false,
    bundle: true,
    external: ['*'],
    platform: 'node',
    format: 'esm',
    minifyWhitespace: true,
    metafile: true,
  });
  const texts = new Map(outputFiles.map(({ path, text }) => [path, text]));
  return Object.entries(metafile.outputs).flatMap(([path, { entryPoint, imports }]) => {
    const others = [...texts.get(join(ROOT, path))!.matchAll(OTHER_LOADING)].map((match) => match[1]!);
    return [...imports.map((each) => each.path), ...others]
      .filter((specifier) => !isBuiltin(specifier))
      .flatMap((specifier) => PACKAGE_NAME.exec(specifier) ?? [])
      .map((name) => ({ name, file: entryPoint! }));
  });
}

const sources = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.d.ts'))
  .map((path) => `src/${path.replaceAll('\\', '/')}`);
const isForBrowsers = (file: string) => file.startsWith('src/browser/');
const byServer = findLoaded(sources.filter((file) => !isForBrowsers(file)));
const installed = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

test('each package that the server loads is a dependency', () => {
  const missing = byServer.filter(
    ({ name, file }) => !installed.includes(name) && FROM_SOURCE_ONLY.get(name) !== file,
  );
  assert.deepEqual(missing, []);
});

test('each dependency is loaded by the server', () => {
  const unused = installed.filter((dependency) => !byServer.some(({ name }) => name === dependency));
  assert.deepEqual(unused, []);
});

test('each package that is bundled into a browser script is declared', () => {
  const declared = { ...manifest.dependencies, ...manifest.devDependencies };
  const missing = findLoaded(sources.filter(isForBrowsers)).filter(({ name }) => !(name in declared));
  assert.deepEqual(missing, []);
});
