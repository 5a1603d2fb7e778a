const SEMICOLON = /[;；]/;
const COMMA = /[,，、]/;
const SIGN_OF_HEADING = /[\p{Lu}\d]/u;

const tidy = (keywords: string[]): string[] => keywords.map((keyword) => keyword.trim()).filter(Boolean);

/** A subject heading, such as "Nelson, Horatio, 1758-1805", keeps its commas. A run of plain words is a list. */
export function splitSubjects(text: string): string[] {
  return tidy(
    text.split(SEMICOLON).flatMap((part) => (SIGN_OF_HEADING.test(part) ? part : part.split(COMMA))),
  );
}

/** Commas part keywords, unless the writer has used semicolons for that. */
export function splitKeywords(text: string): string[] {
  return SEMICOLON.test(text) ? splitSubjects(text) : tidy(text.split(COMMA));
}
