// Writes fastify-variorum-<version>.tgz: the negotiator and the formats, without the server. Build first.
import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { readLicences } from './licences.js';

/** Threads find their modules beside the file that starts them, so all of these go in one folder. */
const ENTRY_POINTS = {
  index: 'src/negotiation/package.ts',
  jobs: 'src/formats/rendering/jobs.ts',
  'pool-thread': 'src/threads/pool-thread.ts',
};
const MANUAL = ['docs/plugin.md', 'docs/plugin-lists.md', 'docs/plugin-xml.md', 'docs/views.md'];
const TYPES = 'negotiation/package.d.ts';
/** Large or native. A format that needs one is offered once the app has installed it. */
const OPTIONAL = [
  'dejavu-fonts-ttf',
  'fontkit',
  'mathml-to-latex',
  'n3',
  'pdfkit',
  'piscina',
  'saxon-js',
  'sharp',
];
/**
 * Each ships far more in builds and source maps than the code that is used of it, so that code is copied in.
 * Whatever parses a request or cleans HTML stays a dependency, where `npm audit` and updates reach it.
 */
const COPIED = [
  'bidi-js',
  'csv-stringify',
  'entities',
  'eta',
  'fflate',
  'ical-generator',
  'linebreak',
  'lru-cache',
];

const main = JSON.parse(readFileSync('package.json', 'utf8'));
const ranges = { ...main.dependencies, ...main.peerDependencies };

/** Gives the packages that the code imports, and the libraries that were copied into it. */
function writeCode(folder) {
  const { metafile } = buildSync({
    entryPoints: ENTRY_POINTS,
    outdir: join(folder, 'dist'),
    bundle: true,
    splitting: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    external: Object.keys(ranges).filter((name) => !COPIED.includes(name)),
    metafile: true,
  });
  const imported = Object.values(metafile.outputs)
    .flatMap((output) => output.imports)
    .filter(({ path, external }) => external && !isBuiltin(path))
    .map(({ path }) => /^(?:@[^/]+\/)?[^/]+/.exec(path)[0]);
  return { imported: [...new Set(imported)], copied: readLicences(Object.keys(metafile.inputs)) };
}

/** Copies the build's declarations that the entry point leads to. */
function writeTypes(folder) {
  const files = new Set([TYPES]);
  for (const file of files) {
    cpSync(join('dist', file), join(folder, 'types', file));
    for (const [, path] of readFileSync(join('dist', file), 'utf8').matchAll(
      /["'](\.\.?\/[\w./-]+)\.ts["']/g,
    ))
      files.add(join(dirname(file), `${path}.d.ts`));
  }
}

function writeManifest(folder, imported) {
  const required = imported.filter((name) => !OPTIONAL.includes(name)).toSorted();
  const manifest = {
    name: 'fastify-variorum',
    version: main.version,
    description:
      'Serves what a Fastify route returns as JSON, XML, CSV, Excel, feeds or HTML, by content negotiation',
    keywords: ['fastify', 'fastify-plugin', 'content-negotiation', 'xml', 'csv', 'ndjson'],
    type: 'module',
    engines: main.engines,
    types: `./types/${TYPES}`,
    exports: {
      '.': { types: `./types/${TYPES}`, default: './dist/index.js' },
      './package.json': './package.json',
    },
    dependencies: Object.fromEntries(required.map((name) => [name, ranges[name]])),
    // Any version will do, or an app that has an older sharp for its own use could not install the plugin.
    peerDependencies: { fastify: '^5.0.0', ...Object.fromEntries(OPTIONAL.map((name) => [name, '*'])) },
    peerDependenciesMeta: Object.fromEntries(OPTIONAL.map((name) => [name, { optional: true }])),
  };
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}

const folder = mkdtempSync(join(tmpdir(), 'fastify-variorum-'));
try {
  const { imported, copied } = writeCode(folder);
  writeTypes(folder);
  writeManifest(folder, imported);
  cpSync('scripts/plugin-readme.md', join(folder, 'README.md'));
  for (const page of MANUAL) cpSync(page, join(folder, page));
  const notices = copied.map(({ name, version, text }) => `${name} ${version}\n\n${text.trim()}\n`);
  writeFileSync(join(folder, 'THIRD-PARTY-NOTICES.txt'), notices.join('\n\n'));
  console.log(execSync(`npm pack --loglevel=error "${folder}"`, { encoding: 'utf8' }).trim());
} finally {
  rmSync(folder, { recursive: true, force: true });
}
