// An app's own folder, outside the checkout.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { checkExample, EXAMPLES, writeExample } from './example.js';

export const CHECKOUT = resolve(import.meta.dirname, '../..');
const STRICT = { strict: true, module: 'NodeNext', target: 'ES2023', types: ['node'] };
const FOR_EXAMPLES = [
  'fastify@5',
  '@types/node@20',
  '@fastify/jwt@10',
  '@fastify/type-provider-typebox@6',
  'typebox@1',
];
const SETTINGS = {
  'package.json': JSON.stringify({ private: true, type: 'module' }),
  'tsconfig.json': JSON.stringify({ compilerOptions: STRICT, include: ['*.ts'] }),
};

export function run(command, parameters, cwd) {
  try {
    return execFileSync(command, parameters, { cwd, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${command} ${parameters.join(' ')} failed.\n${error.stdout}${error.stderr}`);
  }
}

export function writeProject(project, files) {
  for (const [name, text] of Object.entries({ ...SETTINGS, ...files })) {
    mkdirSync(join(project, name, '..'), { recursive: true });
    writeFileSync(join(project, name), text);
  }
}

export function install(project, packages) {
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...packages], project);
}

/** Type-checks the manual's examples against the installed plugin, and runs them. */
export async function checkExamples(project, plugin) {
  writeExample(project, plugin);
  install(project, FOR_EXAMPLES);
  run(join(CHECKOUT, 'node_modules/.bin/tsc'), [], project);
  for (const name of Object.keys(EXAMPLES)) await checkExample(project, name, [`${name}.js`]);
}
