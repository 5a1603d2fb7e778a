import { isJunk } from 'junk';
import type { Sources } from '../sources/sources.ts';
import type { Refusal } from './reasons.ts';

/** Each pattern is a regular expression, and spaces part them. */
function anyOf(patterns: string): string {
  return `(?:${patterns.trim().split(/\s+/).join('|')})`;
}

function named(names: string): RegExp {
  return new RegExp(`^${anyOf(names)}$`, 'i');
}

function endingIn(extensions: string): RegExp {
  return new RegExp(`\\.${anyOf(extensions)}$`, 'i');
}

const FOLDERS: [Refusal['kind'], RegExp][] = [
  ['serverFolder', named('web-inf meta-inf f?cgi-bin cgi-local _private _vti_\\w+')],
  ['serverFolder', named('app_(?:data|code|browsers|globalresources|localresources|webreferences)')],
  ['toolFolder', named('node_modules __pycache__ _notes _baks _mm _mmserverscripts mmwip _darcs _svn')],
  // In capitals only, since "CVs" are people's.
  ['toolFolder', /^(?:CVS|CVSROOT|RCS|SCCS)$/],
  ['litter', named('\\$recycle\\.bin recycler #recycle lost\\+found system\\svolume\\sinformation')],
];

const FILES: [Refusal['kind'], RegExp][] = [
  ['source', endingIn('php\\d? phps pht phtml phar f?cgi wsgi psgi rhtml erb pyc')],
  ['source', endingIn('aspx? asax? ascx ashx asmx axd svc master cshtml vbhtml razor')],
  ['source', endingIn('(?:aspx|asax|ascx|ashx|asmx|master|cshtml)(?:\\.designer)?\\.(?:cs|vb|resx)')],
  ['source', endingIn('jsp[xf]? jhtml war cfml? cfc')],
  ['configuration', endingIn('config env htaccess csproj vbproj pubxml publishsettings udl dsn')],
  [
    'configuration',
    named('(?:httpd|apache2?|nginx|lighttpd|php-fpm|ssl|vhosts?)(?:-\\w+)?\\.conf caddyfile'),
  ],
  ['configuration', named('_?htaccess (?:php\\d?|uwsgi|httpd)\\.ini my\\.cnf web\\.xml _vti_inf\\.html')],
  ['configuration', named('appsettings(?:\\.\\w+)?\\.json database\\.ya?ml')],
  ['configuration', named('(?:config\\w*|settings|db\\w*|database|conn|connect\\w*)\\.inc')],
  ['secret', endingIn('pfx p12 jks keystore ppk kdbx? keytab pwd passwd htpasswd htdigest')],
  ['secret', named('id_(?:rsa|dsa|ecdsa|ed25519) _htpasswd secring\\.gpg _netrc')],
  ['secret', named('(?:secrets?|credentials|passwords?)\\.(?:json|ya?ml|inc|ini) tomcat-users\\.xml')],
  [
    'secret',
    named('(?:ws_ftp|winscp)\\.ini (?:sitemanager|recentservers|filezilla)\\.xml s?ftp-config\\.json'),
  ],
  ['database', endingIn('sql (?:db3?|sqlite3?|s3db)(?:-wal|-shm|-journal)? dump pgdump dmp bson rdb bacpac')],
  ['database', endingIn('mdb accdb ldb laccdb mdf ldf myd myi frm ibd fdb pst ost')],
  [
    'log',
    named('(?:[\\w.-]+[._-])?(?:access|errors?)[._]log (?:ws_ftp|debug|ftp)\\.log php_errorlog xferlog'),
  ],
];

const LITTER = /\.(?:old|orig|rej|save(?:\.\d+)?|sw[op]|te?mp|bkp|backup|lck|mno|partial)$|^#.+#$|^~\$|,v$/i;
/** What copying, rotating and compressing put after a name: `dump.sql.gz`, `config.php.2`, `web.config_old`. */
const ADDED_SUFFIX =
  /(?:\.(?:gz|bz2|xz|zst|z|zip|7z|rar|tar|tgz|txt|dist|sample|default)|[._ -]+(?:old|orig|new|bak|copy|backup|save|\d[\d_-]*|\(\d+\)))$/i;
/** With any suffix these are likelier to be a manual's chapters. */
const PASSWORD_FILE = named('passwd shadow htpasswd');
const COMPILED_CODE = /(?:^|\/)bin\/[^/]+\.(?:dll|pdb)$/i;

function findKind(table: [Refusal['kind'], RegExp][], name: string): Refusal['kind'] | undefined {
  return table.find(([, pattern]) => pattern.test(name))?.[0];
}

export function classifyFolderName(name: string): Refusal['kind'] | undefined {
  return findKind(FOLDERS, name) ?? (isJunk(name) ? 'litter' : undefined);
}

/** What a file's name shows it to be, when that is something private. */
export function classifyFileName(name: string, path: string, sources: Sources): Refusal['kind'] | undefined {
  // A page is a page whatever it is about: `config.php.html`, `java.sql.html`.
  if (sources.isPage(path) && !name.startsWith('_vti_') && !name.startsWith('~$')) return undefined;
  if (isJunk(name)) return 'litter';
  if (PASSWORD_FILE.test(name)) return 'secret';
  if (COMPILED_CODE.test(path)) return 'source';
  for (let shortened = name; ; shortened = shortened.replace(ADDED_SUFFIX, '')) {
    const kind = findKind(FILES, shortened);
    if (kind) return kind;
    if (!ADDED_SUFFIX.test(shortened)) return LITTER.test(name) ? 'litter' : undefined;
  }
}
