import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeFiles } from '../../support/files.ts';
import { findProgram } from '../../support/tools.ts';
import { makeSharedFolder, nginxCommand, startServer } from '../../support/web-servers.ts';
import { ON_SERVER_CORE } from '../wrk.ts';

const APACHE_MODULES = ['mpm_event', 'authz_core', 'mime', 'negotiation'];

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
  const home = makeSharedFolder();
  const modules = APACHE_MODULES.map(
    (name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`,
  );
  return startServer((port) => {
    const configuration = `${modules.join('\n')}
      ServerName 127.0.0.1
      Listen 127.0.0.1:${port}
      User nobody
      Group nogroup
      PidFile ${home}/pid
      ErrorLog ${home}/errors
      TypesConfig ${home}/types
      MaxKeepAliveRequests 0
      ServerLimit 1
      StartServers 1
      ThreadsPerChild 64
      MaxRequestWorkers 64
      DocumentRoot ${folder}
      <Directory ${folder}>
        Options FollowSymLinks MultiViews
        AllowOverride None
      </Directory>`;
    const types = 'text/html html\napplication/json json\napplication/rss+xml rss\n';
    writeFiles(home, { 'apache.conf': configuration, types });
    return [
      ...ON_SERVER_CORE,
      findProgram('apache2')!,
      '-d',
      home,
      '-f',
      join(home, 'apache.conf'),
      '-DFOREGROUND',
    ];
  });
}
