import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  randomBytes,
  timingSafeEqual,
} from 'node:crypto';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;

export function newSecret(): string {
  return randomBytes(32).toString('base64url');
}

/** What is stored in a secret's stead. A random secret needs no salt and no slow hash. */
export function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

/** It takes the same time wherever the two differ. */
export function isSameSecret(given: unknown, expected: string | undefined): boolean {
  if (typeof given !== 'string' || !expected) return false;
  return timingSafeEqual(Buffer.from(hashSecret(given)), Buffer.from(hashSecret(expected)));
}

function deriveKey(secret: string): Buffer {
  return createHmac('sha256', secret).update('sealing').digest();
}

/** Encrypts text for storing. The secret must be random, as nothing here slows down guessing. */
export function seal(text: string, secret: string): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, deriveKey(secret), nonce);
  const content = Buffer.concat([cipher.update(text), cipher.final()]);
  return [nonce, cipher.getAuthTag(), content].map((bytes) => bytes.toString('base64url')).join('.');
}

export function unseal(sealed: string, secret: string): string {
  const [nonce = '', tag = '', content = ''] = sealed.split('.');
  const decipher = createDecipheriv(CIPHER, deriveKey(secret), Buffer.from(nonce, 'base64url'));
  decipher.setAuthTag(Buffer.from(tag, 'base64url'));
  return Buffer.concat([decipher.update(content, 'base64url'), decipher.final()]).toString();
}
