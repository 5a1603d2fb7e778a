import type { UploadAnswer, UploadSending, StoredFile } from './answer.ts';
import type { UploadPermit } from './permit.ts';
import { sendInParts } from './resumable.ts';

const LARGEST_IN_ONE_PIECE = 20 * 1024 * 1024;

/** One file to a request, so that each has its own progress. `fetch` cannot tell how much has been sent. */
export function sendFile(file: File, permit: UploadPermit, sending: UploadSending): Promise<UploadAnswer> {
  const { overwrite, signal, onProgress } = sending;
  if (signal.aborted) return Promise.resolve({ status: 0 });
  if (file.size > LARGEST_IN_ONE_PIECE)
    return sendInParts(file, permit, sending).catch(() => ({ status: 0 }));
  const body = new FormData();
  body.append('token', permit.token);
  body.append(permit.field, file);
  const request = new XMLHttpRequest();
  request.open('POST', permit.action + (overwrite ? '?overwrite=true' : ''));
  request.setRequestHeader('accept', 'application/json');
  request.setRequestHeader('accept-language', document.documentElement.lang);
  request.responseType = 'json';
  request.upload.addEventListener('progress', ({ loaded, total }) => onProgress(total ? loaded / total : 0));
  signal.addEventListener('abort', () => request.abort());
  return new Promise((resolve) => {
    request.addEventListener('loadend', () => {
      const { status, statusText } = request;
      // A proxy's own refusal is not JSON.
      const reply = request.response as { files?: StoredFile[]; message?: string } | null;
      resolve({ status, file: reply?.files?.[0], detail: reply?.message ?? `${status} ${statusText}` });
    });
    request.send(body);
  });
}
