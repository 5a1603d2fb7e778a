import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { page, type Files } from '../support/files.ts';
import { siteOf } from '../support/open-site.ts';

const BASE64 = 'TWFkZSB1cCBmb3IgYSB0ZXN0LCBhbmQgbm8ga2V5IGF0IGFsbC4gTWFkZSB1cA';
const pem = (label: string) => `-----BEGIN ${label}-----\n${BASE64}\n-----END ${label}-----\n`;
const named = (names: string) => Object.fromEntries(names.split(/\s+/).map((name) => [name, 'text']));

function published(files: Files, settings = {}) {
  const { folder } = siteOf(files, settings);
  return Object.keys(files).filter((path) => folder.findFile(path.split('/')));
}

test('what servers, editors and systems leave in a web root is withheld', () => {
  const files = {
    ...named(`config.php INDEX.PHP5 config.php.old config.php_bak config.php.2019-03-01 config.php.txt
      login.asp Default.aspx Default.aspx.cs global.asa a.jsp a.cfm mail.cgi cgi-bin/mail.py bin/Site.dll db.inc
      Web.Config web.Release.config httpd.conf nginx.conf php.ini htaccess.txt prod.env appsettings.json
      WEB-INF/a.xml App_Data/a.xml _vti_pvt/service.pwd _vti_cnf/a.html _private/form.txt _notes/dwsync.xml
      server.key site.pem site.pfx id_rsa htpasswd dump.sql dump.SQL.gz dump.sql.tar.bz2 site.mdb site.sqlite-wal
      WS_FTP.LOG error_log access.log.2.gz Thumbs.db desktop.ini a.html.LCK a.html.old a.swp #a.html# ~$a.docx
      CVS/Root node_modules/a/index.js __MACOSX/a.txt`),
    'records.gz': gzipSync('{"variorum":"backup","format":4}\n'),
    'unpacked.json': '{"variorum":"backup","format":4}\n',
    'nightly.gz': gzipSync('--\n-- PostgreSQL database dump\n--\n'),
    'nightly.txt': '-- MySQL dump 10.13\n',
    'catalogue.dat': 'SQLite format 3\0',
    'bundle.crt': pem('CERTIFICATE') + pem('RSA PRIVATE KEY'),
    'account.json': JSON.stringify({ private_key: pem('PRIVATE KEY') }),
    users: 'ada:$apr1$abc$def\n',
    'config.php-ada': '<?php $password = 1;',
    'top.inc': '<p>Top</p><?php echo 1 ?>',
    'open.inc': '<% Set db = Server.CreateObject("ADODB.Connection") %>',
    'counter.pl': '#!/usr/bin/perl\nprint $ENV{QUERY_STRING};',
    'form.py': '#!/usr/bin/python\nimport cgi\n',
    'site.ini': Buffer.from('\ufeff[db]\r\npassword = x\r\n', 'utf16le'),
    'library.conf': 'server {\n}',
    'config.json': '{ "db": { "password": "tidal" } }',
    'settings.xml': '<settings><password>tidal</password></settings>',
    'nightly.sh': 'mysqldump -u web -ptidal library',
    'Catalogue.pm': 'my $db_password = "tidal";',
    core: '\x7fELF',
  };
  assert.deepEqual(published(files), []);
});

test('what manuals and libraries mean to publish is published', () => {
  const files = {
    ...named(`about.php.html java.sql/summary.html php/index.html index.html.pl prism.php.js example.py build.sh
      loans.csv loans.csv.gz data.zip map.dbf tool_1.0.orig.tar.gz _sources/sqlite3.rst.txt _static/a.css objects.inv
      ship.log CVs/ada.pdf App_Themes/a.css _borders/top.gif shadow.txt passwd.5 id_rsa.pub .well-known/security.txt`),
    'ca.pem': pem('CERTIFICATE'),
    'archive.key': pem('PGP PUBLIC KEY BLOCK'),
    'talk.key': 'PK\x03\x04',
    'ssl.txt': 'A key looks so:\n\n  -----BEGIN RSA PRIVATE KEY-----\n  ... (the key) ...\n',
    'part.inc': '<a href="<%BASEURL%>">Home</a><%INCLUDE file="a.htm"%>',
    'tool.pl': '#!/usr/bin/perl\nprint 1;',
    'tool.py': '#!/usr/bin/python\nprint(1)\n',
    'map.gpkg': 'SQLite format 3\0',
  };
  assert.deepEqual(published(files), Object.keys(files));
});

const ALL = ['a.html', 'b.pdf', 'sub/c.pdf'];
const config = (inner: string) => `<?xml version="1.0"?>\n<configuration>${inner}</configuration>`;
const aspNet = (rules: string) => `<system.web><authorization>${rules}</authorization></system.web>`;
const iis = (inner: string) => `<system.webServer><security>${inner}</security></system.webServer>`;
const ACCESS_FILES = {
  '.htaccess': {
    'AuthType Basic\r\n  require VALID-USER\r\n': [],
    'Order deny,allow\nDeny from all\nAllow from 10.0.0.0/8': [],
    'Order allow,deny\nAllow from .library.example': [],
    '<IfModule mod_authz_core.c>\nRequire all denied\n</IfModule>': [],
    '<Limit GET POST>\nRequire group staff\n</Limit>': [],
    '<RequireAll>\nRequire all granted\nRequire ip 10.1\n</RequireAll>': [],
    'RewriteCond %{REMOTE_ADDR} !^10\\.\nRewriteRule .* - [F,L]': [],
    '<FilesMatch "(?i)\\.PDF$">\nRequire valid-user\n</FilesMatch>': ['a.html'],
    '<Files b.*>\nDeny from all\n</Files>': ['a.html', 'sub/c.pdf'],
    'Deny from all\n<Files ~ "\\.pdf$">\nAllow from all\n</Files>': ['b.pdf', 'sub/c.pdf'],
    'Require valid-user\n<Files b.pdf>\nAllow from all\n</Files>': [],
    'Require valid-user\n<Files b.pdf>\nAllow from all\nSatisfy any\n</Files>': ['b.pdf'],
    'RewriteRule ^sub/ - [F]': ['a.html', 'b.pdf'],
    'Redirect 403 /in/sub': ['a.html', 'b.pdf'],
    'Redirect 301 /a /b\nAddType text/plain .log\nOptions -Indexes\n# Require valid-user': ALL,
    'Order allow,deny\nAllow from all\nDeny from 192.0.2.1': ALL,
    '<RequireAll>\nRequire all granted\nRequire not ip 192.0.2.1\n</RequireAll>': ALL,
    '<LimitExcept GET>\nRequire valid-user\n</LimitExcept>\n<Limit PUT>\ndeny from all\n</Limit>': ALL,
    'RewriteCond %{HTTP_REFERER} !library\nRewriteRule \\.pdf$ - [F]': ALL,
  },
  'Web.config': {
    [config(aspNet('<deny users="?"/>'))]: [],
    [config(aspNet('<allow roles="Staff"/><deny users="*"/>'))]: [],
    [config(iis('<authorization><remove users="*"/><add accessType="Allow" roles="A"/></authorization>'))]:
      [],
    [config(iis('<ipSecurity allowUnlisted="False"/>'))]: [],
    [config(`${aspNet('<deny users="?">')}`)]: [],
    [config(`<location path="Sub">${aspNet('<deny users="?"/>')}</location>`)]: ['a.html', 'b.pdf'],
    [config(`${aspNet('<deny users="?"/>')}<location path="sub">${aspNet('<allow users="*"/>')}</location>`)]:
      ['sub/c.pdf'],
    [config(
      iis(
        '<requestFiltering><fileExtensions><add fileExtension=".pdf" allowed="false"/></fileExtensions></requestFiltering>',
      ),
    )]: ['a.html'],
    [config(aspNet('<allow users="*"/><deny users="?"/>'))]: ALL,
    [config('<system.webServer><httpRedirect enabled="true"/></system.webServer>')]: ALL,
  },
};

for (const [name, cases] of Object.entries(ACCESS_FILES)) {
  test(`${name} withholds what it keeps from an anonymous reader, and no more`, () => {
    for (const [text, open] of Object.entries(cases)) {
      const files = {
        ...named(ALL.map((path) => `in/${path}`).join(' ')),
        [`in/${name}`]: text,
        'out.pdf': '',
      };
      assert.deepEqual(published(files), [...open.map((path) => `in/${path}`), 'out.pdf'], text);
    }
  });
}

test('include publishes what is withheld, exclude beats it, and neither opens what is never published', () => {
  const files = {
    ...named(
      'a.sql old/b.SQL Drafts/c.txt staff/d.sql staff/e.pdf node_modules/x/f.js node_modules/y/g.js .env a.bak',
    ),
    'staff/.htaccess': 'Require valid-user',
    'records.gz': gzipSync('{"variorum":"backup"}'),
  };
  assert.deepEqual(published(files, { include: ['*.sql'], exclude: ['drafts/'] }), ['a.sql', 'old/b.SQL']);
  assert.deepEqual(published(files, { include: ['staff/*.pdf', 'node_modules/x'], exclude: '*.txt' }), [
    'staff/e.pdf',
    'node_modules/x/f.js',
  ]);
  assert.deepEqual(published(files, { include: ['**'], exclude: ['/a.sql', 'staff/**', 'node_modules'] }), [
    'old/b.SQL',
    'Drafts/c.txt',
  ]);
});

test('in a design folder, a glob may begin at webcontent', () => {
  const files = { 'webcontent/a.html': page('A'), 'webcontent/old/b.html': page('B') };
  assert.deepEqual(published(files, { exclude: ['old/**'] }), ['webcontent/a.html']);
  assert.deepEqual(published(files, { exclude: ['webcontent/old/**'] }), ['webcontent/a.html']);
});

test('a wrong glob or selector, and followSymlinks in the folder, stop the start', () => {
  assert.throws(() => siteOf({}, { exclude: ['!a'] }), /"exclude" must be a list of globs/);
  assert.throws(() => siteOf({}, { contentSelector: 'div[' }), /"contentSelector" must be a CSS selector/);
  assert.throws(() => siteOf({ 'variorum.json': '{"followSymlinks": true}' }), /Use --follow-symlinks/);
});
