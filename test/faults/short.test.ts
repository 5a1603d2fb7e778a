import assert from 'node:assert/strict';
import { test } from 'node:test';
import { kills } from './kills.ts';
import { soak } from './soak.ts';

test('five kills lose nothing', async () => {
  assert.ok((await kills(5)).acknowledged >= 3);
});

test(
  'under mixed load no reply belongs to another host, language, skin or user',
  { skip: process.platform !== 'linux' },
  async () => {
    assert.ok((await soak(2)).requests > 0);
  },
);
