/** One set of redirects, written for three kinds of server. A base path starts and ends with a slash. */
import type { Files } from '../../support/files.ts';

export interface Rules {
  /** What the site's folder gets. */
  files: Files;
  /** The same, for nginx's server block. */
  nginx: string;
}

/** The header that `_headers` sets. */
export const SITE_HEADER = 'x-archive-section';

export const NO_RULES: Rules = { files: {}, nginx: '' };

const writeNginxRedirects = (base: string): string => `
  rewrite ^${base}setup$ ${base}guide/installing permanent;
  rewrite ^${base}manual/(.*)$ ${base}guide/$1 redirect;
  rewrite ^${base}years/([^/]+)/report$ ${base}reports/$1/ permanent;`;

/** The paths of `_redirects` and `_headers` start at the site's folder, wherever that is served. */
export function writeNetlifyRules(base: string): Rules {
  const redirects = [
    '/setup /guide/installing',
    '/manual/* /guide/:splat 302',
    '/years/:year/report /reports/:year/ 301',
  ];
  return {
    files: { _redirects: `${redirects.join('\n')}\n`, _headers: `/guide/*\n  ${SITE_HEADER}: guide\n` },
    nginx: `${writeNginxRedirects(base)}
      location ${base}guide/ { add_header ${SITE_HEADER} guide; try_files $uri $uri.html $uri/ =404; }`,
  };
}

/** Apache's paths start at the host, except for the pattern of a `RewriteRule`. */
export function writeApacheRules(base: string): Rules {
  const lines = [
    `Redirect 301 ${base}setup ${base}guide/installing`,
    `RedirectMatch ^${base}manual/(.*)$ ${base}guide/$1`,
    'RewriteEngine On',
    `RewriteRule ^years/([^/]+)/report$ ${base}reports/$1/ [R=301,L]`,
  ];
  return { files: { '.htaccess': `${lines.join('\n')}\n` }, nginx: writeNginxRedirects(base) };
}
