// What `npm run test:quick` runs: as much as fits in a minute on two cores, with no browser or PostgreSQL.
const FOLDERS = ['formats', 'html', 'models', 'negotiation', 'routes', 'site', 'threads'];

export function isQuick(file) {
  const [, folder] = file.split(/[\\/]/);
  return FOLDERS.includes(folder);
}
