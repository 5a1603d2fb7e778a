// The words that introduce a page's author or date, in the languages whose months `dates.ts` knows, and in Chinese,
// Japanese and Korean.
const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|').replaceAll('_', ' ')})`;

const BY = anyOf('by par por von di door av af przez');
const WRITTEN = anyOf(`
  written posted published authored contributed submitted article story text words
  écrit rédigé publié escrito publicado geschrieben veröffentlicht verfasst scritto pubblicato geschreven geplaatst
  gepubliceerd skrivet skriven skrevet publicerad publisert udgivet napisane opublikowano опубликовано
`);
const AUTHOR = anyOf(`
  thread_starter authors? author\\(s\\) auteure?s? autrice autor(?:a|es|en|in|e|i|zy)? författare forfatter авторы? 作者 著者 執筆者 筆者 작성자
`);
const DATE = anyOf(`
  (?:first_|originally_)?published posted created written date(?:_published|d)? (?:publication|publish|post)_date asked
  publié publicado fecha data datum dato дата veröffentlicht erstellt pubblicato geplaatst gepubliceerd publicerad
  publisert udgivet opublikowano опубликовано 发布(?:时间|日期|于)? 發布(?:時間|日期)? 日期 公開日? 投稿日 작성일
`);
const UPDATED = anyOf(`
  updated? modified revised edited reviewed mise?_à_jour modifié actualizado atualizado aktualisiert geändert
  aggiornato bijgewerkt uppdaterad opdateret oppdatert обновлено 更新日?
`);
const ON = anyOf('on at le el am il op em den');
const NOT_A_LETTER = String.raw`(?!\p{L})`;

/** As a choice in a pattern. */
export const AND: string = anyOf('and & et und y e en och og i и');
/** "By", which may also start a sentence. */
export const BY_LABEL: RegExp = new RegExp(`^${BY}${NOT_A_LETTER} ?[:：]? ?`, 'iu');
/** "Written by" or "Author:", which can mean nothing else. */
export const AUTHOR_LABEL: RegExp = new RegExp(
  `^(?:${WRITTEN} (?:${BY}|da)${NOT_A_LETTER} ?[:：]?|${AUTHOR} ?(?:[:：]|$)) ?`,
  'iu',
);
/** The end of "Reviewed by" or "Photo by". */
export const ENDS_IN_BY: RegExp = new RegExp(` ${BY} ?:?$`, 'iu');
export const PUBLISHED_LABEL: RegExp = new RegExp(`^${DATE}(?: ${ON})?(?: the)? ?[:：]?$`, 'iu');
export const UPDATED_LABEL: RegExp = new RegExp(`^(?:\\p{L}+ ){0,2}${UPDATED}(?: ${ON})? ?[:：]?$`, 'iu');
export const ENDS_IN_ON: RegExp = new RegExp(`(?:^|,? )${ON}$`, 'iu');
