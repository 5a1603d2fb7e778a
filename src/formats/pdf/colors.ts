export const COLORS = {
  ink: '#1c1c1c',
  quiet: '#5a5a5a',
  link: '#1a4f8b',
  rule: '#bdbdbd',
  shade: '#f2f2f0',
};
