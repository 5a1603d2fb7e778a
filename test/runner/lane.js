// A lane is a process that runs one test file after another, each as a suite, until none is left. Loading the
// server and warming it up take longer than most files do, and a lane pays for that once.
import { writeFileSync } from 'node:fs';
import { describe } from 'node:test';
import { pathToFileURL } from 'node:url';

/** Only one lane can make a file's mark. */
function claim(compiled) {
  try {
    writeFileSync(`${compiled}.claimed`, '', { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

/** `files` has the compiled path of each test file, by its name. */
export async function runLane(files) {
  for (const [name, compiled] of Object.entries(files)) {
    if (claim(compiled)) await describe(name, () => import(pathToFileURL(compiled)));
  }
}
