import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { readLicences } from './licences.js';

const PREBUILT = {
  'openseadragon.js': 'node_modules/openseadragon/build/openseadragon/openseadragon.min.js',
  'tus.js': 'node_modules/tus-js-client/dist/tus.min.js',
};

/** A server drops its cache when one of its views is written. */
function writeIfChanged(path, bytes) {
  if (!existsSync(path) || !bytes.equals(readFileSync(path))) writeFileSync(path, bytes);
}

/** Each script at the top of src/browser becomes one file in the views, with all that it imports. */
export function bundleBrowserScripts() {
  for (const name of readdirSync('src/browser').filter((file) => file.endsWith('.ts'))) {
    const { outputFiles, metafile } = buildSync({
      entryPoints: [`src/browser/${name}`],
      bundle: true,
      format: 'iife',
      target: 'es2022',
      minify: true,
      metafile: true,
      write: false,
    });
    const licences = readLicences(Object.keys(metafile.inputs)).map(
      (each) => `/*! ${each.name}\n${each.text}*/\n`,
    );
    const script = outputFiles[0].text + licences.join('');
    writeIfChanged(`views/assets/${name.replace(/ts$/, 'js')}`, Buffer.from(script));
  }
  for (const [name, path] of Object.entries(PREBUILT))
    writeIfChanged(`views/assets/${name}`, readFileSync(path));
}
