// Names as Laravel forms them. A general English pluraliser will not do, because the name of a table has to match
// exactly, and Laravel has "schemas" where others have "schemata", and leaves "staff" and "feedback" as they are.
import { camelCase, shortName } from 'php-morph';
import { wordPairs, words } from './word-lists.js';

const UNCHANGING = new Set(
  words(`
    advice aircraft amoyese art audio baggage bison borghese bream breeches britches buffalo butter cantus carp cattle
    chassis clippers clothing coal cod coitus compensation congoese contretemps coreopsis corps cotton data debris deer
    diabetes djinn education eland elk emoji equipment evidence faroese feedback fish flounder flour foochowese food
    furniture gallows genevese genoese gilbertese gold headquarters herpes hijinks homework hottentotese impatience
    information innings jackanapes jeans jedi kin kiplingese knowledge kongoese leather love lucchese luggage mackerel
    maltese management metadata mews money moose mumps music nankingese news nexus niasese nutrition offspring oil
    patience pekingese people piedmontese pincers pistoiese plankton pliers pokemon police polish portuguese proceedings
    progress rabies rain recommended related research rhinoceros rice salmon sand sarawakese scissors series shavese
    shears sheep siemens silk sms soap spam species staff sugar swine talent toothpaste traffic travel trivia trousers
    trout tuna us vermontese vinegar weather wenchowese wheat whiting wildebeest wood wool yengeese`),
);

/** Whole words that the endings below would get wrong. */
const IRREGULAR = wordPairs(`
    atlas:atlases blouse:blouses cafe:cafes canvas:canvases chateau:chateaux domino:dominoes echo:echoes
    curriculum:curricula emphasis:emphases gas:gases genus:genera goose:geese graffito:graffiti hippopotamus:hippopotami
    human:humans iris:irises larva:larvae leaf:leaves lens:lenses loaf:loaves memorandum:memoranda motto:mottoes
    mythos:mythoi niveau:niveaux numen:numina ox:oxen passerby:passersby penis:penises plateau:plateaux safe:safes
    thief:thieves tooth:teeth tornado:tornadoes trilby:trilbys turf:turfs`);

/** The first ending that a word has decides: how many letters it loses, and what it gains. */
const ENDINGS: [ending: RegExp, cut: number, add: string][] = [
  [/quiz$/, 0, 'zes'],
  [/[ml]ouse$/, 4, 'ice'],
  [/(matr|vert|ind)[ie]x$/, 2, 'ices'],
  [/(x|ch|ss|sh|status|alias)$/, 0, 'es'],
  [/([^aeiouy]|qu)y$/, 1, 'ies'],
  [/gulf$/, 0, 's'],
  [/[^f]fe$/, 2, 'ves'],
  [/[lr]f$/, 1, 'ves'],
  [/(s|ax|test)is$/, 2, 'es'],
  [/([ti]um|taxon|criterion)$/, 2, 'a'],
  [/person$/, 4, 'ople'],
  [/man$/, 2, 'en'],
  [/child$/, 0, 'ren'],
  [/foot$/, 3, 'eet'],
  [/(buffal|her|potat|tomat|volcan)o$/, 0, 'es'],
  [/(alumn|bacill|cact|foc|fung|nucle|radi|stimul|syllab|termin|vir)us$/, 2, 'i'],
  [/us$/, 0, 'es'],
  [/s$/, 0, ''],
  [/$/, 0, 's'],
];

function pluralOfWord(word: string): string {
  if (UNCHANGING.has(word) || /.ware$|media$/.test(word)) return word;
  const [, cut, add] = ENDINGS.find(([ending]) => ending.test(word))!;
  return IRREGULAR.get(word) ?? word.slice(0, word.length - cut) + add;
}

/** A name with its last word in the plural, as `Str::pluralStudly` gives it. */
function pluralStudly(name: string): string {
  return name.replace(/[A-Z]?[^A-Z]*$/, (word) => {
    const plural = pluralOfWord(word.toLowerCase());
    return word === word.toLowerCase()
      ? plural
      : word === word.toUpperCase()
        ? plural.toUpperCase()
        : word[0]! + plural.slice(1);
  });
}

/** As `Str::snake`, which starts a word at every capital. */
export const snake = (name: string): string => name.replace(/(?<=.)(?=[A-Z])/g, '_').toLowerCase();

/** The table that Laravel gives a model: `App\Models\BlogEntry` has `blog_entries`. */
export const tableNameOf = (model: string): string => snake(pluralStudly(shortName(model)));

/** The name of a relation to a model: `blogEntry`, or with `many`, `blogEntries`. */
export const relationNameOf = (model: string, many: boolean): string =>
  camelCase(many ? pluralStudly(shortName(model)) : shortName(model));
