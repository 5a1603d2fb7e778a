import { fetchPermit, objectionTo } from '../upload/permit.ts';
import { sendFile } from '../upload/request.ts';
import type { Surroundings } from './surroundings.ts';

/** A picture of the media library. */
export interface LibraryPicture {
  id: number;
  name: string;
  url: string;
  mediaType?: string;
  thumbnail?: string | null;
  preview?: string | null;
  title?: string | null;
  alt?: string | null;
}

const NAME_TAKEN = 409;

/** Every screenshot that is pasted is called image.png. */
function withOwnName(file: File): File {
  const time = new Date().toISOString().replace(/\D/g, '');
  return new File([file], file.name.replace(/(\.\w+)?$/, `-${time}$1`), { type: file.type });
}

/** Gives the stored picture, or else what went wrong. */
export async function uploadPicture(
  file: File,
  { routesUrl, say }: Surroundings,
  signal: AbortSignal,
): Promise<LibraryPicture | string> {
  if (!file.type.startsWith('image/')) return say('notPicture');
  const permit = await fetchPermit(`${routesUrl}admin/files/upload?target=files`);
  if (!permit) return say('signIn');
  const objection = objectionTo(file, permit, say);
  if (objection) return objection;
  const sending = { overwrite: false, signal, onProgress: () => undefined };
  let answer = await sendFile(file, permit, sending);
  if (answer.status === NAME_TAKEN) answer = await sendFile(withOwnName(file), permit, sending);
  if (!answer.file) return answer.status === 0 ? say('network') : (answer.detail ?? '');
  const reply = await fetch(`${routesUrl}files/${answer.file.id}.json`, { signal }).catch(() => undefined);
  return reply?.ok ? ((await reply.json()) as LibraryPicture) : answer.file;
}

/** So that the next page to use the picture need not ask again. Only a convenience, so a failure is let be. */
export function rememberAlt(picture: LibraryPicture, alt: string, { routesUrl }: Surroundings): void {
  const token = document.querySelector<HTMLInputElement>('[name="csrfToken"]')?.value ?? '';
  fetch(`${routesUrl}admin/files/${picture.id}.json`, {
    method: 'PUT',
    headers: { 'content-type': 'application/json', 'x-csrf-token': token },
    body: JSON.stringify({ alt }),
  }).catch(() => undefined);
}
