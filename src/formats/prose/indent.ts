/** Puts a marker before the first line, and as much space or a prefix of its own before the others. */
export function indent(text: string, first: string, rest: string = ' '.repeat(first.length)): string {
  if (text !== '' && !text.includes('\n')) return first + text;
  const lines = text.split('\n').map((line, index) => {
    const prefix = index === 0 ? first : rest;
    return line === '' ? prefix.trimEnd() : prefix + line;
  });
  return lines.join('\n');
}
