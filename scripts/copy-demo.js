// `npm start` serves a copy, so that uploads and edits leave the repository as it is.
import { cpSync, existsSync, renameSync, rmSync } from 'node:fs';

if (!existsSync('.demo/site')) {
  rmSync('.demo/copying', { recursive: true, force: true });
  cpSync('fixtures/demo', '.demo/copying', { recursive: true, preserveTimestamps: true });
  renameSync('.demo/copying', '.demo/site');
}
