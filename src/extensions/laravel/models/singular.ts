// The singular that Laravel gives the table of a pivot model.

/** The first ending that a name has decides. */
const ENDINGS: [ending: RegExp, singular: string][] = [
  [/(ss|us|[^k]is|news|series|species|alias|canvas|atlas|lens|sms|media|^data|metadata)$/i, '$1'],
  [/(p)eople$/i, '$1erson'],
  [/(child)ren$/i, '$1'],
  [/(m)en$/i, '$1an'],
  [/(quiz)zes$/i, '$1'],
  [/(matr)ices$/i, '$1ix'],
  [/(vert|ind)ices$/i, '$1ex'],
  [/(analy|diagno|the|synop)ses$/i, '$1sis'],
  [/(criteri)a$/i, '$1on'],
  [/([ti])a$/i, '$1um'],
  [/(movie|cookie|cache|niche)s$/i, '$1'],
  [/(x|ch|ss|sh|status|alias|bus|bonus|campus|hero|potato|tomato)es$/i, '$1'],
  [/([^aeiouy]|qu)ies$/i, '$1y'],
  [/(kni|wi|\bli)ves$/i, '$1fe'],
  [/(l|lea|thie)ves$/i, '$1f'],
  [/s$/, ''],
];

/** A class name in the singular, as `Str::singular` gives it for the endings that names of models have. */
export function singularStudly(name: string): string {
  if (/menus$/i.test(name)) return name.slice(0, -1);
  const rule = ENDINGS.find(([ending]) => ending.test(name));
  return rule ? name.replace(...rule) : name;
}
