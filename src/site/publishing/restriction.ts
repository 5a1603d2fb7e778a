/**
 * Whether an access file keeps an anonymous reader from a path, which is given from the access file's folder.
 * Of a folder it is true only when that holds for everything within it. The empty path is the folder itself.
 */
export type Restriction = (path: string, isFolder: boolean) => boolean;

export const EVERYTHING: Restriction = () => true;
export const NOTHING: Restriction = () => false;
