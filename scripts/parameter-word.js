/** The word to show for a parameter that is a destructuring pattern, given its type: `schema` for a `Schema`. */
export function wordForPattern(type) {
  const isNamed = /^[A-Z]\w*$/.test(type) && !type.endsWith('Options');
  return isNamed ? type[0].toLowerCase() + type.slice(1) : 'options';
}
