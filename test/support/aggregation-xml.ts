/** An aggregation's configuration around its sections. */
export function aggregationXml(...sections: string[]): string {
  const root = 'hi:aggregationInfo';
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns:hi="urn:example">\n${sections.join('\n')}\n</${root}>\n`;
}

/** `texts` are titles and files by language. */
export function childXml(
  element: string,
  code: string,
  texts: Record<string, [title: string, file: string]>,
): string {
  const each = (name: string, index: number) =>
    Object.entries(texts)
      .map(([language, pair]) =>
        pair[index] ? `<hi:${name} lang="${language}">${pair[index]}</hi:${name}>` : '',
      )
      .join('');
  const content = `<hi:code>${code}</hi:code><hi:titles>${each('title', 0)}</hi:titles><hi:content>${each('body', 1)}</hi:content>`;
  return `<hi:${element}>${content}</hi:${element.split(' ')[0]}>`;
}
