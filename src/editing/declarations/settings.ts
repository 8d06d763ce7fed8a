// The `define()` calls and variables of a file such as wp-config.php.
import type { Document } from '../edit/document.js';
import { LineList } from '../edit/line-list.js';
import { removal } from '../edit/lists.js';
import { indexOfPosition, itemAround } from '../edit/position.js';
import { writerAt } from '../edit/refer.js';
import { closingIndex, insertStatements, openingIndex } from '../edit/statements.js';
import { setValueOf } from '../edit/values.js';
import { checkedName, checkedWord, withoutDollar } from '../../language/names/scope.js';
import type { Writer } from '../../language/print/writer.js';
import type { Position } from '../specs/specs.js';
import { bracketed } from '../../language/style/style.js';
import { isCode } from '../../language/syntax/equality.js';
import { blankLinesAbove } from '../../language/syntax/lines.js';
import { lookUp, type KeysOf } from '../../language/syntax/list-index.js';
import { isClassLike, isFunctionLike, isName, isStmt, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { findAncestor, indexIn, walk } from '../../language/syntax/walk.js';
import type { PhpValue } from '../../language/values/php.js';
import { readValue } from '../../language/values/read-value.js';
import { writeKey, writeValue } from '../../language/values/write-value.js';
import { soleScope } from './file-head.js';
import { includeIn, isRequire } from './requires.js';

/** Where a name gets its value: the `field` of `owner`. */
interface Setting {
  name: string;
  owner: NodeOf<'Arg' | 'Expr_Assign'>;
  field: 'value' | 'expr';
  statement: Node;
}

function settingAt(node: Node, kind: 'define' | 'variable'): Omit<Setting, 'statement'> | undefined {
  if (kind === 'variable') {
    const isPlain =
      node.kind === 'Expr_Assign' &&
      node.var.kind === 'Expr_Variable' &&
      typeof node.var.name === 'string' &&
      node.parent?.kind === 'Stmt_Expression';
    return isPlain
      ? { name: (node.var as NodeOf<'Expr_Variable'>).name as string, owner: node, field: 'expr' }
      : undefined;
  }
  if (node.kind !== 'Expr_FuncCall' || !isName(node.name) || node.name.name.toLowerCase() !== 'define')
    return undefined;
  const [name, value] = ['constant_name', 'value'].map((label, i) =>
    node.args.find(
      (argument, n) => argument.kind === 'Arg' && (argument.name ? argument.name.name === label : n === i),
    ),
  );
  return name?.kind === 'Arg' && name.value.kind === 'Scalar_String' && value?.kind === 'Arg'
    ? { name: name.value.value, owner: value, field: 'value' }
    : undefined;
}

function settingsIn(statement: Node, kind: 'define' | 'variable'): Setting[] {
  const found: Setting[] = [];
  walk(statement, (node) => {
    const setting = settingAt(node, kind);
    if (setting) found.push({ ...setting, statement: findAncestor(node, isStmt)! });
    return !isFunctionLike(node) && !isClassLike(node);
  });
  return found;
}

const NAMES_SET: Record<'define' | 'variable', KeysOf> = {
  define: (statement) => settingsIn(statement, 'define').map(({ name }) => name),
  variable: (statement) => settingsIn(statement, 'variable').map(({ name }) => name),
};

const byStartup: KeysOf = (statement) => (startsWordPress(statement) ? ['startup'] : []);

/** How many settings show how a new one is spaced. */
const MODELS = 4;

/** The defines or variables outside functions and classes. */
export class Settings {
  constructor(
    private readonly doc: Document,
    private readonly kind: 'define' | 'variable',
  ) {}

  /** Each setting of a name, in source order. */
  private all(name: string): Setting[] {
    const { doc, kind } = this;
    const within = (owner: NodeOf<'File' | 'Stmt_Namespace'>) => lookUp(owner, owner.stmts, NAMES_SET[kind], name);
    const statements =
      doc.scopes[0]?.node === doc.root
        ? within(doc.root)
        : doc.root.stmts.flatMap((node) => (node.kind === 'Stmt_Namespace' ? within(node) : [node]));
    return statements.flatMap((node) => settingsIn(node, kind)).filter((setting) => setting.name === name);
  }

  /** The last few settings that stand directly in a list, whose spacing a new one follows. */
  private lastIn(items: readonly Node[]): Setting[] {
    let found: Setting[] = [];
    for (let i = items.length - 1; i >= 0 && found.length < MODELS; i--)
      found = [...settingsIn(items[i]!, this.kind).filter(({ statement }) => statement === items[i]), ...found];
    return found.slice(-MODELS);
  }

  /** The one that counts comes first: the first define, or the last assignment outside any condition. */
  private named(name: string): Setting[] {
    const found = this.all(this.kind === 'variable' ? withoutDollar(name) : name);
    const plain = found.filter(({ statement }) => /^(File|Stmt_Namespace)$/.test(statement.parent!.kind));
    return this.kind === 'variable' && plain.length > 0 ? plain.slice(-1) : found;
  }

  get(name: string): PhpValue | undefined {
    const owner = this.named(name)[0]?.owner;
    return owner && readValue(owner.kind === 'Arg' ? owner.value : owner.expr, this.doc.text, this.doc.scopeAt(owner));
  }

  set(name: string, value: PhpValue, position?: Position): void {
    const present = this.named(name);
    for (const { owner, field } of present) setValueOf(this.doc, owner, field, value);
    if (present.length > 0) return;
    const { doc, kind } = this;
    const list = new LineList(doc, soleScope(doc).node);

    // WordPress has read its settings by the time that wp-settings.php returns, so later ones are no place for a new one.
    const [starter] = lookUp(list.owner, list.items, byStartup, 'startup');
    const startup = starter ? indexIn(list.items, starter) : -1;
    const inTime = startup >= 0 ? list.items.slice(0, startup + 1) : list.items;
    const peers = this.lastIn(inTime);
    const model = peers.at(-1);
    const writer = writerAt(doc, model?.owner ?? list.items.find(isCode) ?? list.owner, list.marginAt(0));
    const code =
      kind === 'define'
        ? this.defineCall(name, value, writer, model)
        : `$${checkedWord(withoutDollar(name), 'a variable')} = ${writeValue(value, writer, { taken: name.length + 5 })};`;
    // A setting is of no use below the require that reads it.
    const lastRequire = model ? -1 : inTime.findLastIndex(isRequire);
    const usual = model
      ? indexIn(list.items, model.statement) + 1
      : lastRequire >= 0
        ? lastRequire
        : closingIndex(list.items);
    const edge =
      position === 'first' ? openingIndex(list.items) : position === 'last' ? closingIndex(list.items) : undefined;
    const index =
      edge ??
      indexOfPosition(position, list.items, (other) => itemAround(list.owner, this.named(other)[0]?.statement), kind) ??
      usual;
    const gaps = peers
      .slice(1)
      .map(({ statement }) => (statement.comments ? 0 : blankLinesAbove(doc.text, statement.start)));
    insertStatements(doc, list, index, code, gaps.length > 0 ? Math.min(...gaps) : 0);
  }

  private defineCall(name: string, value: PhpValue, writer: Writer, model: Setting | undefined): string {
    const label = (model?.owner.parent as NodeOf<'Expr_FuncCall'> | undefined)?.args[0];
    const key = writeKey(checkedName(name, 'a constant'), label ? writerAt(this.doc, label, '') : writer);
    const quoted = label ? key.replace(/^['"]|['"]$/g, /^['"]/.exec(this.doc.textOf(label))?.[0] ?? "'") : key;
    return `define${bracketed('(', `${quoted}, ${writeValue(value, writer, { taken: name.length + 14 })}`, ')', writer.style)};`;
  }

  /** A condition that guards nothing else, as in `if (!defined(…))`, goes too. */
  remove(name: string): void {
    const all = this.all(withoutDollar(name));
    const isGuard = (node: Node | null): node is NodeOf<'Stmt_If'> =>
      node?.kind === 'Stmt_If' &&
      node.stmts.length === 1 &&
      !node.else &&
      node.elseifs.length === 0 &&
      /^![ \t\r\n]*\\?defined[ \t\r\n]*\([^()]*\)$/i.test(this.doc.textOf(node.cond));
    this.doc.apply(
      removal(
        this.doc,
        all.map(({ statement }) => (isGuard(statement.parent) ? statement.parent : statement)),
      ),
    );
  }
}

function startsWordPress(statement: Node): boolean {
  const path = includeIn(statement)?.expr;
  const end = path?.kind === 'Expr_BinaryOp_Concat' ? path.right : path;
  return end?.kind === 'Scalar_String' && end.value.split('/').at(-1) === 'wp-settings.php';
}
