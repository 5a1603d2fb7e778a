import { fileURLToPath } from 'node:url';
import { apacheCommand } from '../../support/apache.ts';
import { nginxCommand, startServer } from '../../support/web-servers.ts';
import { ON_SERVER_CORE } from '../wrk.ts';

export function startFastify(replies: string, site: string) {
  const script = fileURLToPath(new URL('fastify.js', import.meta.url));
  return startServer((port) => [...ON_SERVER_CORE, process.execPath, script, String(port), replies, site]);
}

export function startPluginApp() {
  const script = fileURLToPath(new URL('plugin.js', import.meta.url));
  return startServer((port) => [...ON_SERVER_CORE, process.execPath, script, String(port)]);
}

export function startNginx(folder: string) {
  const server = (port: number) =>
    `sendfile on; tcp_nopush on; keepalive_requests 100000000; server { listen 127.0.0.1:${port}; root ${folder}; }`;
  return startServer((port) => [...ON_SERVER_CORE, ...nginxCommand(server(port))]);
}

/** MultiViews with no log, no .htaccess look-ups and no limit on keep-alive: as quick as it can be made. */
export function startApache(folder: string) {
  const configuration = `DocumentRoot ${folder}
    <Directory ${folder}>
      Options FollowSymLinks MultiViews
      AllowOverride None
    </Directory>`;
  return startServer((port) => [...ON_SERVER_CORE, ...apacheCommand(port, ['negotiation'], configuration)]);
}
