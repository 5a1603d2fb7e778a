/** `true` writes a bare attribute. `false`, `null` and `undefined` write none. */
export type Attributes = Record<string, string | number | boolean | null | undefined>;

const REFERENCES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
const ATTRIBUTE_NAME = /^[a-z_:@][\w:.@-]*$/i;

export function escapeHtml(text: string): string {
  // Most text has none, and a test is far cheaper than a replacement.
  return /[&<>"']/.test(text)
    ? text.replace(/[&<>"']/g, (character) => REFERENCES[character] ?? character)
    : text;
}

/** An HTML element around finished HTML. With no content it is a void element, such as `<input>`. */
export function tag(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    // A name cannot be escaped.
    if (!ATTRIBUTE_NAME.test(key)) throw new TypeError(`"${key}" is not the name of an attribute.`);
    if (value === true) return ` ${key}`;
    return value === false || value === null || value === undefined
      ? ''
      : ` ${key}="${escapeHtml(String(value))}"`;
  });
  const start = `<${name}${written.join('')}>`;
  return content === undefined ? start : `${start}${content}</${name}>`;
}
