const TOKEN = /"(?:\\.|[^"\\])*"(\s*:)?|[{}[\]]/g;

const lineAt = (text: string, index: number): number => text.slice(0, index).split('\n').length;

/** The line of a nested key in valid JSON. */
export function lineOfKey(text: string, path: readonly string[]): number {
  const open: (string | undefined)[] = [];
  let line = 1;
  for (const { 0: token, 1: colon, index } of text.matchAll(TOKEN)) {
    if (token === '{' || token === '[') open.push(undefined);
    else if (token === '}' || token === ']') open.pop();
    else if (colon) {
      open[open.length - 1] = JSON.parse(token.slice(0, -colon.length)) as string;
      if (open.every((key, depth) => key === path[depth])) line = lineAt(text, index);
    }
  }
  return line;
}

/** `JSON.parse` often gives no position, so this finds the first line after which the text can no longer become valid. */
export function lineOfSyntaxError(text: string): number {
  const lines = text.trimEnd().split('\n');
  const index = lines.findIndex((_, last) => {
    const start = `${lines.slice(0, last + 1).join('\n')}\n`;
    try {
      JSON.parse(start);
      return false;
    } catch (error) {
      const { message } = error as Error;
      const position = Number(/at position (\d+)/.exec(message)?.[1] ?? 0);
      return position < start.length && !message.startsWith('Unexpected end');
    }
  });
  return index === -1 ? lines.length : index + 1;
}
