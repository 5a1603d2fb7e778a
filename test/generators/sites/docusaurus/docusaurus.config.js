import katex from 'rehype-katex';
import math from 'remark-math';

const editUrl = 'https://code.example/archive/edit/';

export default {
  title: 'Harbour Archive',
  url: 'https://archive.example',
  baseUrl: '/',
  presets: [
    [
      'classic',
      {
        docs: { routeBasePath: '/', editUrl, remarkPlugins: [math], rehypePlugins: [katex] },
        blog: { editUrl, showReadingTime: true, onInlineAuthors: 'ignore', onUntruncatedBlogPosts: 'ignore' },
      },
    ],
  ],
  themeConfig: {
    navbar: {
      title: 'Harbour Archive',
      items: [
        { to: '/guide/installing', label: 'Guide' },
        { to: '/blog', label: 'Blog' },
      ],
    },
    footer: { copyright: 'Copyright © Harbour Archive' },
  },
};
