const DIALECT = /\.(?:mdx|mdoc|qmd|rmd|svx|mdown|mdwn|mkdn?)$/i;

/** The extension of a file that is Markdown of a kind that is never a page, such as `.mdx`. It may still be a draft. */
export function findDialect(path: string): string | undefined {
  return DIALECT.exec(path)?.[0].toLowerCase();
}
