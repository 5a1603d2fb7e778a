// VitePress has no blog, so a post gets its byline as blogs made with it do: from a slot of the default theme.
import { useData } from 'vitepress';
import DefaultTheme from 'vitepress/theme';
import { h } from 'vue';

function writeByline({ author, date }) {
  if (!author) return null;
  const day = new Date(date).toLocaleDateString('en-US', { dateStyle: 'long', timeZone: 'UTC' });
  return h('p', { class: 'byline' }, [`By ${author} · `, h('time', { datetime: date }, day)]);
}

export default {
  extends: DefaultTheme,
  Layout: {
    setup() {
      const { frontmatter } = useData();
      return () => h(DefaultTheme.Layout, null, { 'doc-before': () => writeByline(frontmatter.value) });
    },
  },
};
