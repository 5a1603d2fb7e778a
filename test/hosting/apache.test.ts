// The same folder is served by Apache and by Variorum, and asked the same.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { apacheCommand } from '../support/apache.ts';
import type { Client } from '../support/client.ts';
import { writeFiles, type Files } from '../support/files.ts';
import { BROWSER, pagesAt, serveFor } from '../support/hosting.ts';
import { unlessInstalled } from '../support/tools.ts';
import { makeSharedFolder, startServer } from '../support/web-servers.ts';

const HOST = { host: 'library.example' };

/** `@` stands for the base path. */
const RULES = {
  '.htaccess': String.raw`
    Redirect 301 @/hours.html @/visit.html
    Redirect @/temporary @/visit.html
    redirect PERMANENT @/old @/new
    Redirect seeother "@/two words.html" @/visit.html?from=words
    RedirectPermanent @/slashed/ @/new/
    RedirectTemp @/away https://other.example/there
    Redirect 308 @/café @/new
    Redirect gone @/closed
    Redirect 301 @/anchored.html @/visit.html#hours
    Redirect 307 @/exists.html \
      @/visit.html
    RedirectMatch 301 ^@/news/(\d{4})/(.+)\.php$ @/new/$1-$2.html
    RedirectMatch (?i)^@/upper/(.*)$ https://other.example/$1
    RedirectMatch 410 \.swf$
    RedirectMatch 301 ^@/some/(?!kept)(.*)$ @/new/$1
    Redirect 301 @/sub/both.html @/from-top.html
    Redirect 301 @/ordered.html @/by-alias.html
    <IfModule mod_rewrite.c>
      RewriteEngine On
      RewriteBase @/
      RewriteRule ^ordered\.html$ by-rewrite.html [R=301,L]
      RewriteRule ^kept/ - [L]
      RewriteRule ^(kept|moved)/(.*)$ @/new/$2 [R=301,L]
      RewriteRule ^plain$ visit.html [R,L]
      RewriteRule ^any-case$ visit.html [NC,R=permanent,L]
      RewriteRule ^outside/(.*) https://other.example/$1 [L]
      RewriteRule ^replace$ visit.html?a=1 [R=301,L]
      RewriteRule ^append$ visit.html?a=1 [R=301,L,QSA]
      RewriteRule ^discard$ visit.html [R=301,L,QSD]
      RewriteRule ^erase$ visit.html? [R=301,L]
      RewriteRule ^hash$ visit.html#hours [R=301,L,NE]
      RewriteRule ^escaped$ visit.html#hours [R=301,L]
      RewriteRule ^ended$ - [G]
      RewriteCond %{QUERY_STRING} (?:^|&)id=(\d+)
      RewriteRule ^item\.php$ new/item-%1.html? [R=301,L]
      RewriteCond %{REQUEST_URI} ^@/either/a$ [OR]
      RewriteCond %{REQUEST_URI} =@/either/b
      RewriteCond %{QUERY_STRING} !stay
      RewriteRule ^either/ visit.html [R=302,L]
      RewriteCond %{REQUEST_FILENAME} !-f
      RewriteCond %{REQUEST_FILENAME} !-d
      RewriteRule ^files-only/ visit.html [R=302,L]
      RewriteCond %{HTTP_HOST} ^(www\.)?library\.example$ [NC]
      RewriteRule ^panel$ "https\:\/\/other\.example\/panel" [R=301,L]
      RewriteCond %{THE_REQUEST} \s@/asked/(.+)\.htm[\s?]
      RewriteRule ^ new/%1.html [R=301,L]
      RewriteRule ^skip/a - [S=1]
      RewriteRule ^skip/ visit.html [R=302,L]
      RewriteRule ^chain/a - [C]
      RewriteRule ^chain/ visit.html [R=302,L]
      RewriteRule ^step-one$ step-two
      RewriteRule ^step-two$ visit.html [R=301,L]
      RewriteRule ^inner$ visit.html [L]
    </IfModule>
    <IfModule !mod_rewrite.c>
      Redirect 302 @/without @/visit.html
    </IfModule>`,
  'sub/.htaccess': String.raw`
    Redirect 301 @/sub/both.html @/from-sub.html
    Redirect 301 @/not-under-sub @/visit.html
    RewriteRule ^a\.html$ @/sub/b.html [R=301,L]`,
  'moved/own/.htaccess': 'RewriteEngine On\nRewriteRule ^x$ @/visit.html [R=302,L]',
  'moved/off/.htaccess': 'RewriteEngine Off\nRewriteRule ^x$ @/visit.html [R=302,L]',
};
const ADDRESSES =
  `hours.html hours.html?a=b%20c hours.htmlx temporary temporary/x old old/ old/a/b.pdf old/a%20b?x=1 older
  old//a two%20words.html two%20words.html?x=1 slashed/ slashed/a away away/a?b caf%C3%A9/th%C3%A9 closed closed/a
  anchored.html exists.html news/2020/tides.php news/20/tides.php news/2020/a%20b.php?x=1 UPPER/A intro.swf some/a some/kept
  ordered.html kept/a moved/a moved/a%20%C3%A9?q=%C3%A9 plain plain?x=1 ANY-Case PLAIN outside/a?x=1 replace?x=2 append?x=2
  discard?x=2 erase?x=2 hash escaped ended item.php?id=7 item.php?a=1&id=8 item.php either/a either/b either/c either/a?stay
  files-only/none.css files-only/here.html panel asked/a.htm asked/a.css skip/a skip/b chain/a chain/b step-one inner without
  sub/both.html not-under-sub sub/a.html moved/own/x moved/own/y moved/off/x visit.html`.split(/\s+/);

async function ask(client: Client, address: string): Promise<string> {
  const { status, headers, text } = await client.get(address, { ...BROWSER, ...HOST });
  const location = headers.location?.replace(/%[\da-f]{2}/g, (escape) => escape.toUpperCase());
  return `${address}: ${status} ${location ?? (status === 200 ? /<title>([^<\s]*)/.exec(text)?.[1] : '')}`;
}

for (const base of ['', '/docs']) {
  test(`redirects are Apache’s, at ${base}/`, { skip: unlessInstalled('apache2') }, async (context) => {
    const root = makeSharedFolder();
    const rules: Files = Object.fromEntries(
      Object.entries(RULES).map(([path, text]) => [path, text.replaceAll('@', base)]),
    );
    writeFiles(join(root, base), {
      ...rules,
      ...pagesAt('visit.html', 'exists.html', 'files-only/here.html'),
    });
    const configuration = `DocumentRoot ${root}\n<Directory ${root}>\nAllowOverride All\n</Directory>`;
    const apache = await startServer((port) => apacheCommand(port, ['alias', 'rewrite'], configuration));
    context.after(apache.stop);
    const variorum = await serveFor(context, join(root, base), { baseUrl: `http://library.example${base}/` });

    const askAll = (client: Client) =>
      Promise.all(ADDRESSES.map((address) => ask(client, `${base}/${address}`)));
    const expected = await askAll(apache);
    assert.ok(expected.filter((line) => /: 30\d/.test(line)).length > 40, expected.join('\n'));
    assert.deepEqual(await askAll(variorum), expected);
  });
}
