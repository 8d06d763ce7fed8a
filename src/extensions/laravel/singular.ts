// The singular that `Str::singular` gives, which names a resource's parameter and a pivot model's table.
// It has to match where it is bad English too.
import { wordPairs, words } from './word-lists.js';

/** Words that stay as they are although an ending below fits them. */
const UNCHANGING = new Set(
  words(`
    breeches britches cantus chassis clippers clothes coitus contretemps coreopsis corps data debris diabetes fascia
    gallows headquarters herpes hijinks innings jackanapes jeans metadata mews militia mumps nexus pants pincers pliers
    proceedings rabies rhinoceros scissors series shears shorts siemens sms species tights trousers us`),
);

/** Words that lose only their `s`, although an ending below would take more. */
const PLAIN = new Set(
  words(`
    abuses avalanches axes blouses caches cookies curves foes genies graves mongooses niches safes saves sieves valves
    waves zombies`),
);

const IRREGULAR = wordPairs(`
    atlases:atlas canvases:canvas chateaux:chateau curricula:curriculum emphases:emphasis gases:gas
    geese:goose genera:genus graffiti:graffito hippopotami:hippopotamus hoaxes:hoax irises:iris larvae:larva leaves:leaf
    lenses:lens loaves:loaf memoranda:memorandum monies:money mythoi:mythos neuroses:neurosis niveaux:niveau numina:numen
    oases:oasis oxen:ox passersby:passerby penises:penis plateaux:plateau teeth:tooth thieves:thief`);

/** The first ending that a word has decides: how many letters it loses, and what it gains. */
const ENDINGS: [ending: RegExp, cut: number, add: string][] = [
  [/(ss|status|campus|alias|news)$/, 0, ''],
  [/(status|alias)es$/, 2, ''],
  [/quizzes$/, 3, ''],
  [/matrices$/, 3, 'x'],
  [/(vert|ind)ices$/, 4, 'ex'],
  [/(alumn|bacill|cact|foc|fung|nucle|radi|stimul|syllab|termin|viri?)i$/, 1, 'us'],
  [/[ftw]axes$/, 2, ''],
  [/(analys|ax|cris|test|thes|diagnos|^bas|prognos|synops)es$/, 2, 'is'],
  [/(shoe|slave|ouse|movie|[th]ive|drive|dive|olive)s$/, 1, ''],
  [/(o|[^a]us|x|ch|ss|sh)es$/, 2, ''],
  [/[ml]ice$/, 3, 'ouse'],
  [/series$/, 0, ''],
  [/([^aeiouy]|qu)ies$/, 3, 'y'],
  [/[lr]ves$/, 3, 'f'],
  [/[^fo]ves$/, 3, 'fe'],
  [/(tax|criteri)a$/, 1, 'on'],
  [/^(trivia|mafia|galleria|utopia|sepia|petunia|fuchsia)$|^\w+media$/, 0, ''],
  [/[ti]a$/, 1, 'um'],
  [/people$/, 4, 'rson'],
  [/men$/, 2, 'an'],
  [/children$/, 3, ''],
  [/feet$/, 3, 'oot'],
  [/s$/, 1, ''],
];

export function singular(word: string): string {
  const lower = word.toLowerCase();
  if (UNCHANGING.has(lower) || /^(police|pokemon)$/.test(lower)) return word;
  if (PLAIN.has(lower)) return word.slice(0, -1);
  const irregular = IRREGULAR.get(lower);
  if (irregular) return word[0]! + irregular.slice(1);
  const [, cut = 0, add = ''] = ENDINGS.find(([ending]) => ending.test(lower)) ?? [];
  return word.slice(0, word.length - cut) + add;
}
