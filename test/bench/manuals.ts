import { existsSync } from 'node:fs';

/** A manual as Debian installs it. The selectors say what its own markup calls content, and only we see them. */
export interface Manual {
  name: string;
  package: string;
  folder: string;
  content: string;
  chrome?: string;
  /** What its style sheet hides, and so shows once classes are stripped. */
  unseen?: string;
  /** Which of its pages are the manual, where the folder holds others too. */
  pages?: RegExp;
  /** The method was not tuned on it. */
  isHeldOut?: boolean;
}

export const MANUALS: Manual[] = [
  {
    name: 'Python (Sphinx)',
    package: 'python3.11-doc',
    folder: '/usr/share/doc/python3.11/html',
    content: 'div.body',
    chrome: 'a.headerlink',
  },
  {
    name: 'Git (AsciiDoc)',
    package: 'git-doc',
    folder: '/usr/share/doc/git-doc',
    content: '#header, #content',
  },
  {
    name: 'Debian Reference (DocBook)',
    package: 'debian-reference-en',
    folder: '/usr/share/debian-reference',
    content: 'body',
    chrome: '.navheader, .navfooter',
  },
  {
    name: 'gettext (Texinfo)',
    package: 'gettext-doc',
    folder: '/usr/share/doc/gettext',
    content: 'body',
    chrome: 'table[cellpadding="1"], body > p:last-child',
    pages: /^gettext_/,
  },
  {
    name: 'Commons IO (Javadoc)',
    package: 'libcommons-io-java-doc',
    folder: '/usr/share/doc/libcommons-io-java/api',
    content: 'main',
  },
  {
    name: 'libusb (Doxygen)',
    package: 'libusb-1.0-doc',
    folder: '/usr/share/doc/libusb-1.0-doc/api-1.0',
    content: '.headertitle, .contents',
    chrome: '.lineno, .permalink',
    unseen: '.ttc',
  },
  {
    name: 'Apache HTTP Server (its own XSLT)',
    package: 'apache2-doc',
    folder: '/usr/share/doc/apache2-doc/manual/en',
    content: '#page-content',
    chrome: '.toplang, .bottomlang, .top, .permalink, #quickview',
  },
  {
    name: 'Django (Sphinx, its own theme)',
    package: 'python-django-doc',
    folder: '/usr/share/doc/python-django-doc/html',
    content: '#yui-main',
    chrome: '.headerlink',
    isHeldOut: true,
  },
  {
    name: 'Exim (its own XSLT)',
    package: 'exim4-doc-html',
    folder: '/usr/share/doc/exim4-doc-html/spec_html',
    content: '#chapter, #info, #index',
    isHeldOut: true,
  },
];

/** For measuring speed. */
export const POSTGRES_MANUAL: Manual = {
  name: 'PostgreSQL',
  package: 'postgresql-doc-15',
  folder: '/usr/share/doc/postgresql-doc-15/html',
  content: 'body',
};

/** Those that are installed. It says how to get the others. */
export function installed<Each extends Pick<Manual, 'folder' | 'package'>>(manuals: Each[]): Each[] {
  const missing = manuals.filter(({ folder }) => !existsSync(folder));
  if (missing.length > 0)
    console.log(`  Left out. Install ${missing.map((manual) => manual.package).join(' ')}`);
  return manuals.filter((manual) => !missing.includes(manual));
}
