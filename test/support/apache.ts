import { join } from 'node:path';
import { writeFiles } from './files.ts';
import { findProgram } from './tools.ts';
import { makeSharedFolder } from './web-servers.ts';

/** The command that runs Apache in one process, with these modules and this configuration. */
export function apacheCommand(port: number, modules: string[], configuration: string): string[] {
  const home = makeSharedFolder();
  const loaded = ['mpm_event', 'authz_core', 'mime', ...modules].map(
    (name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`,
  );
  writeFiles(home, {
    types: 'text/html html\napplication/json json\napplication/rss+xml rss\n',
    'apache.conf': `${loaded.join('\n')}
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
      ${configuration}`,
  });
  return [findProgram('apache2') ?? 'apache2', '-d', home, '-f', join(home, 'apache.conf'), '-DFOREGROUND'];
}
