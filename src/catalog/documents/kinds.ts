/** How a file's text is read. Of an `unread` one, only the name is searched. */
export type DocumentKind = 'text' | 'pdf' | 'office' | 'unread';

const KINDS: [kind: DocumentKind, name: RegExp][] = [
  ['text', /\.(?:txt|md|csv|tsv)$/i],
  ['pdf', /\.pdf$/i],
  ['office', /\.(?:docx|pptx|xlsx|od[tspg])$/i],
  ['unread', /\.(?:doc|ppt|xls|rtf|epub)$/i],
];

/** Undefined for a file that is no document, such as a picture or a style sheet. */
export function findDocumentKind(path: string): DocumentKind | undefined {
  return KINDS.find(([, name]) => name.test(path))?.[0];
}
