// Compiles the tests and the source once for a whole run. A loader would do it again in every process and thread.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** It lies beside dist/ and is laid out like it, so that the source finds views/ and its threads. */
const COMPILED = resolve('.compiled');

/** Where a file of the source or the tests is compiled to. */
export function compiledPath(file) {
  return join(COMPILED, relative('.', file).replace(/^src./, '')).replace(/\.ts$/, '.js');
}

/** Bundling moves code to other files, so each module is told its place. A test's is beside its samples. */
const keepPlaces = {
  name: 'keep-places',
  setup({ onLoad }) {
    onLoad({ filter: /\.[jt]s$/ }, ({ path }) => {
      const place = relative('.', path).startsWith('src') ? compiledPath(path) : path;
      const contents = readFileSync(path, 'utf8')
        .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(place)))
        .replaceAll('import.meta.dirname', JSON.stringify(dirname(place)));
      return { contents, loader: 'ts' };
    });
  },
};

function bundle(files, outbase) {
  return build({
    entryPoints: files,
    outbase,
    outdir: COMPILED,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20',
    sourcemap: true,
    sourcesContent: false,
    logLevel: 'error',
    plugins: [keepPlaces],
  });
}

/** The modules that the source starts by name, which no import leads to. */
function findThreadModules() {
  const sources = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));
  return sources.flatMap((file) => {
    const calls = readFileSync(join('src', file), 'utf8').matchAll(/^[^*\n]*threadModule\('(.+?)'/gm);
    return [...calls].map(([, name]) => join('src', dirname(file), `${name}.ts`));
  });
}

export async function compile(testFiles) {
  rmSync(COMPILED, { recursive: true, force: true });
  // Apart, since sharing code with the tests would cut a thread's code into hundreds of files.
  await Promise.all([bundle(testFiles, '.'), bundle(findThreadModules(), 'src')]);
}
