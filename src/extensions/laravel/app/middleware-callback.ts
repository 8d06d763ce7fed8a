// Middleware in the callback of `withMiddleware()`, which configures Laravel's `Middleware` object.
import { php, type PhpFile, type PhpValue } from 'php-morph';
import { findAll, findAncestor, isFunctionLike, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { argumentOf, chainOf, endOfChain, hasSpread, methodOf, type Link } from '../calls.js';
import { conflictAt } from '../conflict.js';
import { addBuilderCall, builderCalls } from './builder.js';
import { lists, stringOf } from './class-lists.js';
import { insertLink } from './insert-link.js';
import type { Entry, MiddlewareHome } from './middleware-home.js';

type Callback = NodeOf<'Expr_Closure' | 'Expr_ArrowFunction'>;
type Action = 'append' | 'prepend' | 'remove' | 'replace' | 'define';

/** What a call does to a group, or without one to the global stack. */
interface Change {
  call: Link;
  action: Action;
  group: string | undefined;
  value: Expr | undefined;
}

const CONFIGURATION = 'Illuminate\\Foundation\\Configuration\\Middleware';
const OWN_GROUPS = ['web', 'api'];
const SHORTHAND_PARAMETERS: Action[] = ['append', 'prepend', 'remove', 'replace'];
const GLOBAL_METHODS = new Map<string, Action>([
  ...SHORTHAND_PARAMETERS.map((action) => [action, action] as const),
  ['use', 'define'],
]);
const GROUP_METHODS = new Map<string, Action>([
  ['appendtogroup', 'append'],
  ['prependtogroup', 'prepend'],
  ['removefromgroup', 'remove'],
  ['replaceingroup', 'replace'],
  ['group', 'define'],
]);

export class CallbackMiddleware implements MiddlewareHome {
  constructor(private readonly file: PhpFile) {}

  hasGroup(group: string): boolean {
    return OWN_GROUPS.includes(group) || this.changes().some((change) => change.group === group);
  }

  hasAlias(alias: string): boolean {
    const value = this.lastAliasCall() && argumentOf(this.lastAliasCall()!, 0, 'aliases');
    return value?.kind === 'Expr_Array' && this.file.astQuery(value).array().has(alias);
  }

  findAlias(alias: string): Expr | undefined {
    return this.aliases()?.nodeAt(alias);
  }

  setAlias(alias: string, value: PhpValue): void {
    if (!this.aliases()) this.addCall('alias([\n])');
    this.aliases()!.set(alias, value);
  }

  add({ name, value }: Entry, group: string | undefined, position: 'first' | 'last'): void {
    const { file } = this;
    const action = position === 'first' ? 'prepend' : 'append';
    const changes = () => this.changes().filter((change) => change.group === group);
    const having = (wanted: Action) => changes().filter((change) => change.action === wanted && change.value);

    // Laravel removes from the global stack last, and from a group before it adds.
    const removal = having('remove').find((change) => lists(file, change.value, name));
    if (removal && group === undefined)
      throw conflictAt(file, removal.value!, `${name} is removed here, whatever adds it. Take it off this list first.`);
    const isAltered = removal !== undefined || having('replace').length > 0;
    const definition = isAltered ? undefined : having('define').at(-1);
    const adding = [...having('append'), ...having('prepend'), ...(definition ? [definition] : [])];
    if (adding.some((change) => this.alwaysRuns(change.call) && lists(file, change.value, name))) return;

    const openList = () => {
      const last = having(action).at(-1) ?? definition;
      if (last?.value?.kind !== 'Expr_Array' || !this.alwaysRuns(last.call)) return undefined;
      // An empty use([]) means the default stack, which one item would replace.
      return last.action === 'define' && group === undefined && last.value.items.length === 0 ? undefined : last.value;
    };
    if (!openList()) {
      const shorthand = changes().findLast(({ call }) => methodOf(call) === group && this.alwaysRuns(call))?.call;
      if (group === undefined) return this.addCall(`${action}()`, value);
      if (!OWN_GROUPS.includes(group)) return this.addCall(`${action}ToGroup()`, group, value);
      if (shorthand && !hasSpread(shorthand) && having(action).length === 0)
        return void file.astQuery(shorthand).setArgument(action, [value]);
      this.addCall(`${group}(${action}: [\n])`);
    }
    file.astQuery(openList()).array().insert(value, { position });
  }

  /** Each `withMiddleware()` starts afresh, so only the last counts. */
  private findCallback(): Callback | undefined {
    const call = builderCalls(this.file, 'withMiddleware').at(-1);
    if (!call || call.args.length === 0) return undefined;
    const value = argumentOf(call, 0, 'callback');
    if ((value?.kind === 'Expr_Closure' || value?.kind === 'Expr_ArrowFunction') && value.params.length > 0)
      return value;
    throw conflictAt(
      this.file,
      value ?? call.name,
      'The callback of withMiddleware() is no closure with a parameter. Add the middleware where it is written.',
    );
  }

  private makeCallback(): Callback {
    const { file } = this;
    if (this.findCallback()) return this.findCallback()!;
    const type = file.importName(CONFIGURATION);
    const sibling = file.astQuery().methodCall().named('withExceptions').closure().first();
    const closure = `function (${type} $middleware)${sibling?.returnType ? ': void' : ''} {\n}`;
    const bare = builderCalls(file, 'withMiddleware').at(-1);
    if (bare) file.astQuery(bare).addArgument(php.code(closure));
    else addBuilderCall(file, `withMiddleware(${closure})`, ['withexceptions']);
    return this.findCallback()!;
  }

  private variableOf(callback: Callback): string {
    return callback.params[0]!.var.name as string;
  }

  /** Where the callback names its parameter, without the inner functions that have one of the same name. */
  private uses(): Expr[] {
    const callback = this.findCallback();
    if (!callback) return [];
    const isOurs = (node: Node) => node.kind === 'Expr_Variable' && node.name === this.variableOf(callback);
    return (findAll(callback, isOurs) as Expr[]).filter((node) => {
      let owner = findAncestor(node, isFunctionLike) as Callback;
      while (!owner.params.some((parameter) => isOurs(parameter.var)))
        owner = findAncestor(owner, isFunctionLike) as Callback;
      return owner === callback && node.parent?.kind !== 'Param';
    });
  }

  private calls(): Link[] {
    return this.uses().flatMap((use) => chainOf(endOfChain(use)).links);
  }

  private changes(): Change[] {
    return this.calls().flatMap((call): Change[] => {
      const method = methodOf(call);
      if (OWN_GROUPS.includes(method))
        return SHORTHAND_PARAMETERS.map((action, i) => ({
          call,
          action,
          group: method,
          value: argumentOf(call, i, action),
        }));
      const global = GLOBAL_METHODS.get(method);
      if (global) return [{ call, action: global, group: undefined, value: argumentOf(call, 0, 'middleware') }];
      const action = GROUP_METHODS.get(method);
      const group = action && stringOf(this.file, argumentOf(call, 0, 'group'));
      return action && group ? [{ call, action, group, value: argumentOf(call, 1, 'middleware') }] : [];
    });
  }

  /** The first `return` that is not the callback's last statement. */
  private earlyReturn(callback: Callback): Node | undefined {
    if (callback.kind === 'Expr_ArrowFunction') return undefined;
    return findAll(callback, (node) => node.kind === 'Stmt_Return').find(
      (node) => findAncestor(node, isFunctionLike) === callback && node !== callback.stmts.at(-1),
    );
  }

  private alwaysRuns(call: Link): boolean {
    const callback = this.findCallback()!;
    const { parent } = endOfChain(call);
    if (parent === callback) return true;
    const isStatement = parent?.kind === 'Stmt_Expression' || parent?.kind === 'Stmt_Return';
    return isStatement && parent.parent === callback && call.start < (this.earlyReturn(callback)?.start ?? Infinity);
  }

  private lastAliasCall(): Link | undefined {
    return this.calls().findLast((call) => methodOf(call) === 'alias');
  }

  /** Each `alias()` replaces the aliases of those before it, so there is one list that counts. */
  private aliases() {
    const { file } = this;
    const callback = this.findCallback();
    if (!callback) return undefined;
    const call = this.lastAliasCall();
    const handedOn = [
      ...this.uses().filter((use) => ['Arg', 'Expr_Assign', 'ArrayItem'].includes(endOfChain(use).parent!.kind)),
      ...findAll(callback, (node) => node.kind === 'Expr_Include' && node.parent?.kind === 'Stmt_Expression'),
    ].find((node) => node.start > (call?.end ?? 0));
    if (handedOn)
      throw conflictAt(
        file,
        handedOn,
        'Other code may call alias() here, and only the last call counts. Add it there.',
      );
    if (!call) return undefined;
    if (!this.alwaysRuns(call))
      throw conflictAt(file, call.name, 'This alias() may not run, and only the last call counts. Make it one call.');
    const value = argumentOf(call, 0, 'aliases');
    if (value?.kind !== 'Expr_Array')
      throw conflictAt(
        file,
        value ?? call,
        'The aliases are computed, and a second alias() would replace them. Add it there.',
      );
    return file.astQuery(value).array();
  }

  /** Adds a call as the last thing that the callback does, and then gives it the values as arguments. */
  private addCall(call: string, ...values: PhpValue[]): void {
    const { file } = this;
    const callback = this.makeCallback();
    const exit = this.earlyReturn(callback);
    if (exit)
      throw conflictAt(file, exit, 'The callback may return before a new call. Add the middleware with a query.');
    if (callback.kind === 'Expr_Closure') {
      const statement = `$${this.variableOf(callback)}->${call};`;
      const last = callback.stmts.at(-1);
      const isSpaced = /\n[ \t\r]*\n/.test(
        file.toString().slice(callback.stmts.at(-2)?.end ?? last?.start, last?.start),
      );
      const wantsSpace =
        callback.stmts.length > 1
          ? isSpaced
          : call.includes('\n') || file.toString().slice(last?.start, last?.end).includes('\n');
      if (last?.kind === 'Stmt_Expression')
        file.astQuery(last).insertAfter(statement, { blankLines: wantsSpace ? 1 : 0 });
      else file.astQuery(callback).insertStmt(statement);
    } else if (this.uses().includes(chainOf(callback.expr).start)) insertLink(file, callback.expr, call);
    else throw conflictAt(file, callback, 'This arrow function cannot take another call. Make it a closure.');

    const method = call.slice(0, call.indexOf('(')).toLowerCase();
    const added = this.calls().findLast((link) => methodOf(link) === method && link.args.length === 0);
    for (const value of values) file.astQuery(added).addArgument(value);
  }
}
