/** `help.json` gives `help` and `json`, if that is a format. */
export function splitExtension(
  name: string,
  extensions: readonly string[],
): [stem: string, extension?: string] {
  const dot = name.lastIndexOf('.');
  if (dot <= 0) return [name];
  const extension = name.slice(dot + 1).toLowerCase();
  return extensions.includes(extension) ? [name.slice(0, dot), extension] : [name];
}
