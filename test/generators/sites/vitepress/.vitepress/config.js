import footnotes from 'markdown-it-footnote';

const guide = [
  { text: 'Installing the catalogue', link: '/guide/installing' },
  { text: 'Describing a collection', link: '/guide/writing' },
  { text: 'Visiting the reading room', link: '/guide/visiting' },
];
const blog = [
  { text: 'Six parish maps have arrived', link: '/blog/new-maps' },
  { text: 'The tide tables are back', link: '/blog/tide-tables' },
];

export default {
  title: 'Harbour Archive',
  markdown: { math: true, config: (markdown) => markdown.use(footnotes) },
  themeConfig: {
    nav: [
      { text: 'Guide', link: '/guide/installing' },
      { text: 'Blog', link: '/blog/new-maps' },
    ],
    sidebar: { '/guide/': guide, '/blog/': blog },
    editLink: { pattern: 'https://code.example/archive/edit/:path' },
    footer: { copyright: 'Copyright © Harbour Archive' },
  },
};
