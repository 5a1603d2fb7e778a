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
      if (path.includes('node_modules')) return undefined;
      const place = relative('.', path).startsWith('src') ? compiledPath(path) : path;
      const contents = readFileSync(path, 'utf8')
        .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(place)))
        .replaceAll('import.meta.dirname', JSON.stringify(dirname(place)));
      return { contents, loader: 'ts' };
    });
  },
};

/** An import at first use keeps its package apart, as bundling would lose the named exports of a CommonJS one. */
const keepLatePackages = {
  name: 'keep-late-packages',
  setup({ onResolve }) {
    onResolve({ filter: /^[^./]/ }, ({ kind }) =>
      kind === 'dynamic-import' ? { external: true } : undefined,
    );
  },
};

/** Threads and commands start hundreds of times, and most of a start is finding and reading the files of packages. */
const WITH_PACKAGES = {
  // These read files of their own.
  external: ['@photostructure/sqlite', 'fontkit', 'jsonc-parser', 'pdfkit', 'piscina', 'sharp', 'unpdf'],
  banner: { js: `const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);` },
  plugins: [keepPlaces, keepLatePackages],
};

function bundle(files, options) {
  return build({
    entryPoints: files,
    outdir: COMPILED,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    sourcemap: true,
    sourcesContent: false,
    logLevel: 'error',
    ...options,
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
  await Promise.all([
    bundle(testFiles, { outbase: '.', packages: 'external', plugins: [keepPlaces] }),
    bundle(['src/cli/main.ts', ...findThreadModules()], { outbase: 'src', ...WITH_PACKAGES }),
  ]);
}
