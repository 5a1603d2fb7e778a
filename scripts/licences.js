import { readdirSync, readFileSync } from 'node:fs';

/** The name and licence of each library among a bundle's inputs. A licence has to go wherever its code goes. */
export function readLicences(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  return [...folders].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    if (!file) throw new Error(`${name} has no licence file, so its code cannot be copied.`);
    return { name, version, text: readFileSync(`${folder}/${file}`, 'utf8') };
  });
}
