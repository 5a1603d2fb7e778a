// npm run faults, or one part: npm run faults -- kills
import assert from 'node:assert/strict';
import { kills } from './kills.ts';
import { soak } from './soak.ts';

const KILLS = 1000;
const SOAK_SECONDS = 300;
const MOST_GROWTH = 1.1;

const PARTS = {
  async kills() {
    const { acknowledged, retried } = await kills(KILLS);
    console.log(
      `${KILLS} kills: none of ${acknowledged} acknowledged writes was lost, and no partial file was served.`,
    );
    console.log(`${retried} jobs were given up, and finished when they were queued again.`);
  },
  async soak() {
    const { requests, megabytes } = await soak(SOAK_SECONDS);
    console.log(
      `${requests} requests, each with its own reply. Memory every 30 seconds, in MB: ${megabytes.join(' ')}`,
    );
    assert.ok(
      Math.max(...megabytes.slice(7)) <= Math.max(...megabytes.slice(0, 5)) * MOST_GROWTH,
      'Memory keeps growing.',
    );
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) {
  assert.ok(name in PARTS, `"${name}" is not one of ${Object.keys(PARTS).join(', ')}.`);
  await PARTS[name]();
}
