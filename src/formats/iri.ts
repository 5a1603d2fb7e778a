/** Percent-encodes what may not stand in an IRI, and leaves the rest as it is. */
export function toIri(url: string): string {
  return url.toWellFormed().replace(/[\s\p{Cc}<>"{}|\\^`\uFFFE\uFFFF]/gu, encodeURIComponent);
}
