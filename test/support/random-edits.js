// Seeded random edits and mutations, shared by the property tests and the fuzzers.
import { PhpMorphError, php, snippet } from 'php-morph';
import { b, findAll, isExpr, isStmt } from 'php-morph/ast';

/** A small generator with a 32-bit state. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 2654435761) || 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  return { below, pick: (items) => items[below(items.length)] };
}

export const EXPRESSIONS = [
  ...[
    '$a + $b',
    '$a . $b',
    '$a ?? $b',
    '$a ? $b : $c',
    '$a ?: $b',
    '$a = 1',
    '-$a',
    '!$a',
    '$a and $b',
    '$a ** 2',
    '$a < $b',
    '$a == $b',
  ],
  ...[
    'new A()',
    'new A',
    'clone $a',
    '(int) $a',
    'fn () => 1',
    'function () {}',
    'print $a',
    'throw $e',
    '$a instanceof B',
    '--$a',
    '@$a',
  ],
  ...[
    '1',
    '1.5',
    "'s'",
    '"s $a"',
    '[1]',
    'A',
    'A::B',
    'A::$b',
    '$a->b',
    '$a[0]',
    'f()',
    '$a',
    '$$a',
    'include $a',
    '__DIR__',
  ],
];
const VALUES = [
  1,
  -2.5,
  "it's",
  'a\nb',
  '?> */ $x',
  null,
  [],
  ['a', 'b'],
  { k: { n: [1] } },
  php.classRef('Lib\\Thing'),
  php.constant('PHP_EOL'),
];
const NAMES = ['one', 'two', 'three'];
const CLASSES = ['Lib\\Thing', 'Other\\Thing', 'Lib\\Alpha', 'Zed\\Omega', '\\Stringable', 'Plain'];
const TEXTS = ['Plain text.', 'Two\nlines', '', '?> // #[ {@see X}', 'ends a comment */'];

const membersOf = (owner) => [
  ...owner.getMethods(),
  ...owner.getProperties(),
  ...owner.getConstants(),
  ...owner.getCases(),
];

function editsOf(file, { pick, below }) {
  const owner = () => pick(file.getClasses());
  const member = () => pick(owner() ? membersOf(owner()) : []);
  const callable = () => pick([...file.getFunctions(), ...(owner()?.getMethods() ?? [])]);
  const parameter = () => pick(callable()?.getParameters() ?? []);
  const query = (test) => {
    const node = pick(findAll(file.statements, test));
    return node && file.astQuery(node);
  };
  const array = () => query((node) => node.kind === 'Expr_Array')?.array();
  const call = () => query((node) => 'args' in node);
  const statement = () => query((node) => isStmt(node) && /Expression|Echo|Return|If$|Foreach/.test(node.kind));
  const options = () => ({
    ifExists: pick(['skip', 'replace', 'update']),
    position: pick([undefined, 'first', 'last']),
  });
  const everyNth = (test, action) => {
    let [count, step] = [0, 2 + below(9)];
    return file.traverse({ leave: (node) => (test(node) && ++count % step === 0 ? action(node) : undefined) });
  };
  return {
    addMethod: () =>
      owner()?.addMethod(`public function ${pick(NAMES)}($a) { if ($a) { return [1]; } /* c */ }`, options()),
    addMethodSpec: () =>
      owner()?.addMethod(
        { name: pick(NAMES), parameters: [{ name: 'a', type: pick(CLASSES) }], doc: pick(TEXTS) },
        options(),
      ),
    addSnippet: () =>
      owner()?.addMethod(
        snippet('morphMany', {
          method: pick(NAMES),
          model: pick(CLASSES),
          morphName: pick(TEXTS),
          subject: pick(TEXTS),
          owner: 'x',
        }),
        options(),
      ),
    addProperty: () => owner()?.addProperty({ name: pick(NAMES), value: pick(VALUES) }, options()),
    setConstant: () => owner()?.setConstant(pick(NAMES), pick(VALUES)),
    addTrait: () => owner()?.addTrait(pick(CLASSES.slice(0, 4))),
    removeTrait: () => owner()?.removeTrait(pick(owner().getTraits()) ?? 'None'),
    addImplements: () => owner()?.addImplements(pick(CLASSES.slice(0, 4))),
    removeImplements: () => owner()?.removeImplements(pick(owner().getImplements()) ?? 'None'),
    setExtends: () => owner()?.setExtends(pick([null, 'Base\\Parental'])),
    addDependency: () => owner()?.addDependency(pick(NAMES), pick(CLASSES)),
    removeMember: () => member()?.remove(),
    renameMember: () => member()?.rename(pick(NAMES)),
    renameClass: () => owner()?.rename(pick(['Renamed', 'Thing'])),
    setModifiers: () =>
      member()?.setModifiers({
        visibility: pick(['public', 'private']),
        [pick(['static', 'final', 'abstract', 'readonly'])]: below(2) === 0,
      }),
    setValue: () => pick(owner()?.getProperties() ?? [])?.setValue(pick(VALUES)),
    setType: () => parameter()?.setType(pick([null, 'int', '?Lib\\Thing', 'array|string'])),
    addAttribute: () => member()?.addAttribute(pick(CLASSES), { a: pick(VALUES) }),
    removeAttribute: () => owner()?.removeAttribute(pick(owner().getAttributes())?.name ?? 'None'),
    addTag: () => member()?.addDocTag(`@note ${pick(TEXTS)}`),
    setSummary: () => pick([member(), owner(), file])?.docblock.setSummary(pick(TEXTS)),
    removeTags: () => member()?.docblock.removeTag(() => below(2) === 0),
    addParameter: () => callable()?.addParameter({ name: pick(NAMES), value: pick([undefined, ...VALUES]) }, options()),
    removeParameter: () => parameter()?.remove(),
    renameParameter: () => parameter()?.rename(pick(NAMES)),
    setReturnType: () => callable()?.setReturnType(pick([null, 'mixed', 'void'])),
    editBody: () =>
      callable()?.[pick(['setBody', 'appendCode', 'prependCode'])](
        pick(['go();', 'if ($a) { go(); } // why', '$t = <<<T\n  a\n  T;']),
      ),
    addImport: () => file.addImport(pick(CLASSES.slice(0, 4)), { kind: pick(['class', 'function']) }),
    removeImport: () => file.removeImport(pick(file.getImports()) ?? 'None'),
    removeUnusedImports: () => file.removeUnusedImports(),
    setNamespace: () => file.setNamespace(pick([null, 'Lib', 'New\\Home'])),
    setStrictTypes: () => file.setStrictTypes(below(2) === 0),
    addFunction: () => file.addFunction({ name: pick(NAMES), body: 'return 1;' }, options()),
    setDefine: () => file.setDefine(pick(NAMES), pick(VALUES)),
    appendCode: () => file.appendCode('finish();'),
    arraySet: () =>
      array()?.set([pick(NAMES), pick(NAMES)].slice(below(2)), pick(VALUES), { position: pick([undefined, 'first']) }),
    arrayAdd: () => array()?.add(pick(VALUES)),
    removeItem: () => query((node) => node.kind === 'ArrayItem' || node.kind === 'Arg')?.remove(),
    replaceExpression: () => query(isExpr)?.replace(pick(EXPRESSIONS)),
    replaceStatement: () => statement()?.replace(pick(['go();', 'if ($a) go();', 'a(); b(); // both'])),
    removeStatement: () => statement()?.remove(),
    insertStatement: () =>
      statement()?.[pick(['insertBefore', 'insertAfter'])](pick(['go();', 'if ($a) { go(); }', '// note'])),
    setArgument: () => call()?.setArgument(pick([0, 'named']), pick(VALUES)),
    rewrite: () =>
      file.rewrite(
        ...pick([
          ['$F($A, $B)', '$F($B, $A)'],
          ['!$A', '$A === false'],
          ['return $A;', '$result = $A; return $result;'],
          ['$A->$M($$$R)', 'send($A, $$$R)'],
        ]),
      ),
    wrapCalls: () =>
      everyNth(
        (node) => node.kind === 'Expr_FuncCall',
        (node) => b.coalesce({ left: node, right: b.int(0) }),
      ),
    wrapStatements: () =>
      everyNth(
        (node) => node.kind === 'Stmt_Expression',
        (node) => b.if({ cond: b.variable('on'), stmts: [node] }),
      ),
    reverseItems: () =>
      everyNth(
        (node) => node.kind === 'Expr_Array',
        (node) => void node.items.reverse(),
      ),
    revert: () => file.revert(),
  };
}

/** Edits whose code may be unable to stand where it lands. Any other that breaks the syntax has misplaced its own text, but for an `if` that ends up before `else:`, which PHP cannot read. */
const MAY_NOT_FIT = /^(replaceExpression|rewrite|wrapCalls|setNamespace)$/;

/** Makes one random edit and gives its name. It throws if the edit fails with anything but one of our errors, or fails and still changes the text. */
export function randomEdit(file, random) {
  const [name, edit] = random.pick(Object.entries(editsOf(file, random)));
  const before = file.toString();
  try {
    edit();
    return { name };
  } catch (error) {
    if (!(error instanceof PhpMorphError)) throw new Error(`${name} crashed: ${error.stack}`, { cause: error });
    if (file.toString() !== before) throw new Error(`${name} threw and changed the text`, { cause: error });
    if (
      /leave invalid PHP: (Syntax error, unexpected (?!":")|Unterminated)|overlap/.test(error.message) &&
      !MAY_NOT_FIT.test(name)
    )
      throw new Error(`${name} wrote broken code: ${error.message}`, { cause: error });
    return { name, error };
  }
}

const JUNK = [
  ...'{}()[];,\'"`$\\#\n'.split(''),
  '?>',
  '<?php ',
  '/*',
  '*/',
  '//',
  '<<<A\n',
  '#[',
  '{$',
  '${',
  '::',
  '->',
  ' function ',
  ' class ',
  ' else ',
  '\0',
];

/** A text that is cut short, or has a stretch dropped, doubled or replaced by junk. */
export function mutated(text, { pick, below }) {
  const from = below(text.length);
  const to = from + below(12);
  return pick([
    () => text.slice(0, from),
    () => text.slice(0, from) + text.slice(to),
    () => text.slice(0, to) + text.slice(from),
    () => text.slice(0, from) + pick(JUNK) + text.slice(from),
    () => text.slice(0, from) + pick(JUNK) + text.slice(to),
  ])();
}
