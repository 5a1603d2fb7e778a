import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { makeFolder } from '../support/files.ts';

const PROGRAM = join(import.meta.dirname, '0.1.0/program');
const COMPILER = join(import.meta.dirname, '../../node_modules/typescript/bin/tsc');
const runNode = (...args: string[]) => spawnSync(process.execPath, args, { encoding: 'utf8' });

test('a program written against 0.1.0 still compiles', () => {
  const { status, stdout } = runNode(COMPILER, '-p', PROGRAM);
  assert.deepEqual({ status, stdout }, { status: 0, stdout: '' });
});

test('a program written against 0.1.0 gets the same answers', () => {
  const site = join(PROGRAM, '../site');
  const { status, stdout, stderr } = runNode('--import', 'tsx', join(PROGRAM, 'main.ts'), site, makeFolder());
  assert.equal(status, 0, stderr);
  assert.deepEqual(JSON.parse(stdout), JSON.parse(readFileSync(join(PROGRAM, 'output.json'), 'utf8')));
});
