/** `help/tagging` is `help_tagging`. A literal `_` or `~` takes a `~` before it, so no two paths share an id. */
export function toPageId(segments: readonly string[]): string {
  return segments.map((segment) => segment.replace(/[_~]/g, '~$&')).join('_');
}

export function fromPageId(id: string): string[] {
  if (!id.includes('~')) return id.split('_');
  const segments = [''];
  for (const [token] of id.matchAll(/~[_~]|[^]/g)) {
    if (token === '_') segments.push('');
    else segments[segments.length - 1] += token.slice(-1);
  }
  return segments;
}
