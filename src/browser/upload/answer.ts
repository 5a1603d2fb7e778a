export interface StoredFile {
  id: number;
  name: string;
  type: string | null;
  url: string;
  isReadable: boolean | null;
}

/** The status is 0 when there was no answer. */
export interface UploadAnswer {
  status: number;
  file?: StoredFile;
  detail?: string;
}

export interface UploadSending {
  overwrite: boolean;
  signal: AbortSignal;
  onProgress: (share: number) => void;
}
