import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { makeFolder } from '../support/files.ts';
import { median } from '../support/measure.ts';

export const ON_SERVER_CORE = ['taskset', '--cpu-list', '0'];
export const ON_LOAD_CORE = ['taskset', '--cpu-list', '1'];
// Many short rounds: a shared machine's speed changes within seconds.
const ROUNDS = 15;
const SECONDS = 1;
const WARM_UP_SECONDS = 4;

export interface Load {
  url: string;
  /** Sent in turn, over and over. */
  requests: { path: string; headers: Record<string, string> }[];
}

const toLua = (text: string) => `[==[${text}]==]`;

function writeScript({ requests }: Load): string {
  const rows = requests.map(({ path, headers }) => {
    const fields = Object.entries(headers).map(([name, value]) => `[ ${toLua(name)} ] = ${toLua(value)}`);
    return `{ ${toLua(path)}, { ${fields.join(', ')} } }`;
  });
  const file = join(makeFolder(), 'load.lua');
  writeFileSync(
    file,
    `local rows, prepared, sent = { ${rows.join(',\n')} }, {}, 0
     function init()
       for index, row in ipairs(rows) do
         row[2].Host = wrk.headers.Host
         prepared[index] = wrk.format('GET', row[1], row[2])
       end
     end
     function request() sent = sent % #prepared + 1; return prepared[sent] end
     function done(summary, latency)
       local errors = summary.errors
       io.write(string.format('{"rate": %f, "p99": %f, "failed": %d}', summary.requests / summary.duration * 1e6,
         latency:percentile(99) / 1000, errors.status + errors.connect + errors.read + errors.write + errors.timeout))
     end`,
  );
  return file;
}

/** Requests a second, and the 99th percentile in milliseconds, at 32 connections. */
export async function runLoad(load: Load, seconds: number): Promise<{ rate: number; p99: number }> {
  assert.equal(new URL(load.url).hostname, '127.0.0.1');
  const [program, ...pinning] = ON_LOAD_CORE;
  const options = [
    '--threads',
    '1',
    '--connections',
    '32',
    '--duration',
    `${seconds}s`,
    '--timeout',
    '10s',
    '--script',
    writeScript(load),
  ];
  const { stdout } = await promisify(execFile)(program!, [...pinning, 'wrk', ...options, load.url]);
  const result = JSON.parse(stdout.slice(stdout.lastIndexOf('{')));
  assert.equal(result.failed, 0, `Some requests to ${load.url} failed:\n${stdout}`);
  return result;
}

/** Runs the loads in turn, several times, so that the machine's drift falls on all alike. */
export async function compare<Name extends string>(loads: Record<Name, Load>) {
  const entries = Object.entries(loads) as [Name, Load][];
  const rates = new Map(entries.map(([name]) => [name, [] as number[]]));
  for (const [, load] of entries) await runLoad(load, WARM_UP_SECONDS);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, load] of entries) rates.get(name)!.push((await runLoad(load, SECONDS)).rate);
  }
  return {
    rate: (name: Name) => median(rates.get(name)!),
    /** The median of each round's own ratio. */
    ratio: (name: Name, other: Name) =>
      median(rates.get(name)!.map((rate, round) => rate / rates.get(other)![round]!)),
  };
}
