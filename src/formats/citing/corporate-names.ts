export const wordsIn = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

// These overrule a given name, as in "Florence Nightingale Museum".
// Words that are also common surnames, such as Church and Park, are left out.
const CORPORATE_WORDS = wordsIn(`
  & and for of on the et y und für pour para
  academy administration agency archive archives association authority authors board bureau center centre club
  co collaboration collection collections college commission committee community company congress consortium
  contributors corp corporation council county department dept developers division editors faculty federation
  foundation friends fund gallery gmbh government group hospital inc institute institution laboratory libraries
  library llc ltd ministry museum national nations network news observatory office organisation organization
  parliament plc press program programme project publishing school service services society staff states
  studio studios survey team trust union university
  airport alliance avenue books brewery brothers cathedral charity clinic consulting desk editorial estate farm festival
  health hotel journal labs limited magazine media memorial orchestra partners partnership police railway regiment
  research road software solutions station studies systems technologies theater theatre
  circle town traders treasury digital history heritage inst observer gazette herald tribune times stichting
  académie bibliothèque comité conseil département école équipe fondation institut mairie ministère musée
  société université ville
  academia archivo asociación ayuntamiento biblioteca centro consejo departamento equipo escuela fundación
  gobierno instituto ministerio museo servicio sociedad universidad universidade università
`);
// German, Dutch and the Nordic languages join these to other words.
const CORPORATE_ENDING =
  /(?:archiv|archief|biblioth?e+k|museum|gesellschaft|institut|stiftung|universit(?:ät|eit|et)|verein|verlag)$/;

export function isCorporateWord(word: string): boolean {
  const bare = word.toLowerCase().replace(/[.,]+$/, '');
  const isInitial = /^\p{Lu}\.?,?$/u.test(word);
  return !isInitial && (CORPORATE_WORDS.has(bare) || CORPORATE_ENDING.test(bare) || /\d/.test(bare));
}

/** The "y" of "Ortega y Gasset, José" joins surnames, where that of "Artes y Oficios" does not. */
export function isCorporate(text: string): boolean {
  const words = text.split(' ').filter((word) => word !== 'y' || !text.includes(','));
  return words.some(isCorporateWord);
}
