import { unzipSync, type UnzipFileInfo } from 'fflate';

/** A file may choose the prefixes of its XML's names, so elements and attributes are known without them. */
export function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The wanted files of an office document, which is a ZIP archive. A small one can unpack to gigabytes. */
export function unpackParts(
  bytes: Buffer,
  isWanted: (name: string, bytes: number) => boolean,
  mostMegabytes: number,
): [name: string, content: Uint8Array][] {
  let unpacked = 0;
  const filter = ({ name, originalSize }: UnzipFileInfo): boolean => {
    if (!isWanted(name, originalSize)) return false;
    unpacked += originalSize;
    if (unpacked > mostMegabytes * 1024 * 1024)
      throw new Error(`Its text unpacks to more than ${mostMegabytes} MB.`);
    return true;
  };
  return Object.entries(unzipSync(bytes, { filter }));
}
