import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

// The compiler does not mark the command as executable.
chmodSync('dist/cli/main.js', 0o755);

// The browser's scripts are served from the views. A server drops its cache when one of those is written.
for (const name of readdirSync('dist/browser')) {
  const [script, asset] = [readFileSync(`dist/browser/${name}`), `views/assets/${name}`];
  if (!existsSync(asset) || !script.equals(readFileSync(asset))) writeFileSync(asset, script);
}
