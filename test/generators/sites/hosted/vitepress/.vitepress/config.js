import footnotes from 'markdown-it-footnote';

const nav = [
  { text: 'Search', link: '/search' },
  { text: 'Files', link: '/files' },
  { text: 'Status', link: '/status' },
];

export default {
  title: 'Harbour Archive',
  base: process.env.SITE_BASE,
  cleanUrls: true,
  markdown: { math: true, config: (markdown) => markdown.use(footnotes) },
  locales: {
    root: { label: 'English', lang: 'en', themeConfig: { nav } },
    fr: { label: 'Français', lang: 'fr', title: 'Archives du port' },
  },
  // The language menu would otherwise link every page to a translation that it lacks.
  themeConfig: { i18nRouting: false },
};
