import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

// The compiler does not mark the command as executable.
chmodSync('dist/cli/main.js', 0o755);

// The browser's scripts are served from the views. A server drops its cache when one of those is written.
for (const name of readdirSync('dist/browser')) {
  const [script, asset] = [readFileSync(`dist/browser/${name}`), `views/assets/${name}`];
  if (!existsSync(asset) || !script.equals(readFileSync(asset))) writeFileSync(asset, script);
}

// Chinese, Japanese and Korean PDFs name these tables. They are all that is needed of a 37 MB package.
cpSync('node_modules/pdfjs-dist/cmaps', 'dist/staff/jobs/cmaps', { recursive: true });
