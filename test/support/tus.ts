export const CREATE = '/admin/files/resumable?target=files';
export const TUS = { 'tus-resumable': '1.0.0' };
export const BYTES = { 'content-type': 'application/offset+octet-stream' };

/** The headers that begin a resumable upload. */
export function creationOf(name: string, size: number): Record<string, string> {
  return { ...TUS, 'upload-length': String(size), 'upload-metadata': `filename ${btoa(name)}` };
}
