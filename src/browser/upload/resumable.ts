import type * as Tus from 'tus-js-client';
import type { UploadPermit } from './permit.ts';
import type { UploadAnswer, UploadSending, StoredFile } from './answer.ts';

// Small enough for a proxy's limits, and large enough to keep a fast line busy.
const CHUNK_BYTES = 16 * 1024 * 1024;
const RETRY_DELAYS = [0, 1000, 3000, 5000, 10_000, 20_000, 30_000];
const [OFFSET_MISMATCH, LOCKED, DISK_FULL] = [409, 423, 507];
let loading: Promise<typeof Tus> | undefined;

/** Only a large file needs it. */
function loadTus({ action }: UploadPermit): Promise<typeof Tus> {
  return (loading ??= new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.src = new URL('../_variorum/tus.js', action).href;
    script.addEventListener('load', () => resolve((window as unknown as { tus: typeof Tus }).tus));
    script.addEventListener('error', () => {
      loading = undefined;
      reject(new Error('tus.js could not be loaded.'));
    });
    document.head.append(script);
  }));
}

function mayRetry({ originalResponse }: Tus.DetailedError): boolean {
  const status = originalResponse?.getStatus() ?? 0;
  const isOutOfStep =
    status === OFFSET_MISMATCH && (originalResponse?.getBody() ?? '').startsWith('Upload-Offset');
  if (status === DISK_FULL) return false;
  return status === 0 || status >= 500 || status === LOCKED || isOutOfStep;
}

/** If the line drops, it goes on from where it was. So it does when the same file is chosen again later. */
export async function sendInParts(
  file: File,
  permit: UploadPermit,
  { overwrite, signal, onProgress }: UploadSending,
): Promise<UploadAnswer> {
  const { Upload } = await loadTus(permit);
  const stored = await new Promise<string | UploadAnswer>((resolve) => {
    const upload = new Upload(file, {
      endpoint: `${permit.action}/resumable?to=${encodeURIComponent([permit.target, permit.folder, overwrite].join())}`,
      metadata: { filename: file.name, token: permit.token, overwrite: String(overwrite) },
      headers: { 'accept-language': document.documentElement.lang },
      chunkSize: CHUNK_BYTES,
      retryDelays: RETRY_DELAYS,
      removeFingerprintOnSuccess: true,
      onShouldRetry: mayRetry,
      onProgress: (sent, total) => onProgress(sent / total),
      onSuccess: ({ lastResponse }) => resolve(lastResponse.getHeader('content-location') ?? ''),
      onError(error) {
        const reply = (error as Tus.DetailedError).originalResponse;
        resolve({ status: reply?.getStatus() ?? 0, detail: reply?.getBody() });
      },
    });
    signal.addEventListener('abort', () => void upload.abort().then(() => resolve({ status: 0 })));
    void upload.findPreviousUploads().then(([earlier]) => {
      if (earlier) upload.resumeFromPreviousUpload(earlier);
      if (!signal.aborted) upload.start();
    });
  });
  if (typeof stored !== 'string') return stored;
  return { status: 201, file: (await (await fetch(`${stored}.json`)).json()) as StoredFile };
}
