import { randomBytes, scrypt } from 'node:crypto';
import { SerialQueues } from '../../threads/serial-queues.ts';
import { isSameSecret } from './secrets.ts';

// One of OWASP's settings: 32 MB. A hash names its own, so they can be raised.
const COST = 'scrypt$32768$8$3';
const KEY_BYTES = 32;
const MOST_MEMORY = 256 * 1024 * 1024;

// scrypt shares four threads with file reads and compression, which a flood of logins must not take.
const queues = new SerialQueues();

/** `recipe` is `scrypt$N$r$p$salt`. */
function derive(password: string, recipe: string): Promise<string> {
  const [, N, r, p, salt = ''] = recipe.split('$');
  const options = { N: Number(N), r: Number(r), p: Number(p), maxmem: MOST_MEMORY };
  const work = (): Promise<string> =>
    new Promise((resolve, reject) =>
      scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) =>
        error ? reject(error) : resolve(`${recipe}$${key.toString('base64url')}`),
      ),
    );
  return queues.take('scrypt', work);
}

export function hashPassword(password: string): Promise<string> {
  return derive(password, `${COST}$${randomBytes(16).toString('base64url')}`);
}

/** It takes as long without a hash, so the time does not tell whether an account exists. */
export async function isPassword(password: string, hash: string | undefined): Promise<boolean> {
  const recipe = hash?.slice(0, hash.lastIndexOf('$')) ?? `${COST}$none`;
  return isSameSecret(await derive(password, recipe), hash);
}
