import { setTimeout as sleep } from 'node:timers/promises';
import { startInstance, type Instance } from '../support/command.ts';
import { makeFolder } from '../support/files.ts';

export async function startIndexed(folder: string): Promise<Instance> {
  const server = await startInstance([folder, '--data', makeFolder()]);
  while (!(await server.get('/status/ready.json')).text.includes('true')) await sleep(50);
  return server;
}

/** The files of the first results. */
export async function findFiles(server: Instance, text: string, limit: number): Promise<string[]> {
  const { items } = await server.json(`/search?limit=${limit}&q=${encodeURIComponent(text)}`);
  return items.map(({ id }) => `${id.replace(/~(.)|_/g, (_all, literal) => literal ?? '/')}.html`);
}
