import { LARGEST_SOURCE, type SiteFolder } from '../files/folder.ts';
import { SiteError } from '../files/site-error.ts';

const INCLUDE = /<%\s?INCLUDE\s([^<>%]{1,500})%>|\[%\s?INCLUDE\s([^[\]%]{1,500})%\]/gi;
const FILE = /file\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/i;

export interface Include {
  /** As the page names it. */
  name: string;
  /** Undefined when it is missing, unpublished or outside the folder. */
  file: string | undefined;
  offset: number;
}

export interface Assembled {
  text: string;
  includes: Include[];
  /** When an included file last changed, in milliseconds. */
  modified: number;
}

/** Puts included files in. They are named from `webcontent/`, and their own includes are dropped. */
export function assemble(source: string, page: string, folder: SiteFolder, webcontent: string): Assembled {
  const includes: Include[] = [];
  let [size, modified] = [source.length, 0];
  const text = source.replace(INCLUDE, (_all, angled?: string, bracketed?: string, offset: number = 0) => {
    const name =
      FILE.exec(angled ?? bracketed ?? '')
        ?.slice(1)
        .join('') ?? '';
    const file = folder.findNamed(name, webcontent);
    includes.push({ name, file, offset });
    if (file === undefined) return '';
    const included = folder.read(file);
    modified = Math.max(modified, included.modified.getTime());
    size += included.text.length;
    if (size > LARGEST_SOURCE) throw new SiteError(page, 'With its includes, it is larger than 16 MB.');
    return included.text.replace(INCLUDE, '');
  });
  return { text, includes, modified };
}
