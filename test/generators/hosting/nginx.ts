import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { nginxCommand, startServer } from '../../support/web-servers.ts';

const TEXT_TYPES = {
  'text/css': 'css',
  'text/javascript': 'js',
  'application/json': 'json',
  'application/xml': 'xml',
  'image/svg+xml': 'svg',
};
const OTHER_TYPES = { 'text/html': 'html', 'image/png': 'png', 'image/gif': 'gif', 'font/woff2': 'woff2' };
const TRY_FILES = 'try_files $uri $uri.html $uri/ =404;';

/** A folder without an index is missing too, as on a static host, and not forbidden. */
function writeErrorPage(root: string, folder: string): string {
  return existsSync(join(root, folder, '404.html')) ? `error_page 403 404 =404 ${folder}404.html;` : '';
}

/** Serves a host's top folder as a static host does, with the given rules. */
export function startNginx(root: string, base: string, rules: string) {
  const types = Object.entries({ ...TEXT_TYPES, ...OTHER_TYPES }).map((pair) => `${pair.join(' ')};`);
  return startServer((port) =>
    nginxCommand(`
      types { ${types.join(' ')} }
      default_type application/octet-stream;
      # HTML is always among the types.
      gzip on; gzip_types ${Object.keys(TEXT_TYPES).join(' ')};
      server {
        listen 127.0.0.1:${port}; port_in_redirect off; root ${root};
        ${rules}
        ${writeErrorPage(root, base)}
        location / { ${TRY_FILES} }
        location ${base}fr/ { ${TRY_FILES} ${writeErrorPage(root, `${base}fr/`)} }
      }`),
  );
}
