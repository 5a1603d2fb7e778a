import config from './docusaurus.config.js';

const [[, { docs }]] = config.presets;

export default {
  ...config,
  url: new URL(process.env.SITE_URL).origin,
  baseUrl: process.env.SITE_BASE,
  i18n: { defaultLocale: 'en', locales: ['en', 'fr'] },
  presets: [['classic', { docs: { ...docs, lastVersion: 'current' }, blog: false }]],
  themeConfig: {
    navbar: { title: 'Harbour Archive', items: [{ type: 'docsVersionDropdown' }, { type: 'localeDropdown' }] },
  },
};
