import { writeTag, type TagAttributes } from '../../html/write.ts';

const REFERENCES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
const ATTRIBUTE_NAME = /^[a-z_:@][\w:.@-]*$/i;

/** Escapes text for HTML. It writes an apostrophe as `&#39;`, as Eta does. */
export function escapeHtml(text: string): string {
  // Most text needs no escaping, and a test is far cheaper than a replacement.
  return /[&<>"']/.test(text)
    ? text.replace(/[&<>"']/g, (character) => REFERENCES[character] ?? character)
    : text;
}

/** An HTML element around finished HTML. With no content it is a void element, such as `<input>`. */
export function tag(name: string, attributes: TagAttributes, content?: string): string {
  // A name cannot be escaped.
  const wrong = Object.keys(attributes).find((key) => !ATTRIBUTE_NAME.test(key));
  if (wrong !== undefined) throw new TypeError(`"${wrong}" is not the name of an attribute.`);
  return writeTag(name, attributes, content, escapeHtml);
}
