// The references to a method, a property, a constant or a case, and to the others of its family.
import { scopeAt, shortName } from '../../language/names/scope.js';
import { isRelativeClass } from '../../language/syntax/keywords.js';
import { isFirstClassCallable } from '../../language/syntax/node-tests.js';
import { isClassLike, isName, type Comment, type Node, type NodeOf } from '../../language/syntax/nodes.js';
import { findAncestor, findFirst } from '../../language/syntax/walk.js';
import { declarationsOf, docCommentOf, tagsIn, type ClassInfo } from '../codebase/declarations.js';
import type { Source } from '../codebase/library.js';
import { isMixed } from '../types/type.js';
import { accessOf, argumentOf, globalFunctionOf, isUsedAsCallable, pairOf, reflectedBy } from './callables.js';
import { builtNameReferences } from './built-names.js';
import { instantiations } from './instantiations.js';
import { patternOf, patternOfText } from './name-patterns.js';
import { computedReferences } from './computed-names.js';
import type { Family } from './family.js';
import { Receivers, receiverType, type Verdict } from './receivers.js';
import { namesInComment, type Hit, type Occurrence, type ReferenceKind, type Search } from './search.js';

const IN_STRING = 'a string has the name';

type Finding = [kind: ReferenceKind, verdict: Verdict, node?: Node];
const NOTHING: Finding = ['text', false];

/** The parts that a family's name is looked for in. */
class MemberSearch {
  readonly receivers: Receivers;

  constructor(
    private readonly search: Search,
    private readonly family: Family,
  ) {
    this.receivers = new Receivers(search, family);
  }

  hitAt(occurrence: Occurrence): Hit[] {
    const { source, word, node, comment } = occurrence;
    if (!this.family.hasName(source.root.source.slice(word.start, word.end))) return [];
    const [kind, verdict, holder] = comment ? this.inComment(occurrence, comment) : this.inCode(occurrence);
    const start = node.kind === 'VarLikeIdentifier' ? node.start : word.start;
    return verdict === false
      ? []
      : [{ source, start, word, kind, node: holder, doubt: verdict === true ? undefined : verdict }];
  }

  private inCode(occurrence: Occurrence): Finding {
    const { node, source } = occurrence;
    if (node.kind === 'Scalar_String') return this.inString(occurrence, node);
    if (node.kind === 'InterpolatedStringPart') return this.inText(occurrence, node.value);
    const isIdentifier = node.kind === 'Identifier' || node.kind === 'VarLikeIdentifier';
    const parent = node.parent!;
    if (!isIdentifier) return NOTHING;
    if (parent.kind === 'Stmt_TraitUseAdaptation_Alias' || parent.kind === 'Stmt_TraitUseAdaptation_Precedence')
      return this.inTraitRule(node, parent, source);
    if (this.family.members.some((member) => member.node === parent) && 'name' in parent && parent.name === node)
      return ['declaration', true, parent];
    return this.inAccess(parent, source);
  }

  private inAccess(node: Node, source: Source): Finding {
    const access = accessOf(node);
    if (access?.kind !== this.family.kind) return NOTHING;
    const hook = findAncestor(node, (above) => above.kind === 'PropertyHook');
    // `parent::$name::get()` can only be of the property whose hook it is in.
    const isParentHook =
      hook &&
      node.kind === 'Expr_StaticPropertyFetch' &&
      node.parent!.kind === 'Expr_StaticCall' &&
      isName(node.class) &&
      node.class.name.toLowerCase() === 'parent';
    if (isParentHook) return ['fetch', this.family.classes.has(this.search.codebase.classAround(node, source)!), node];
    const kind = !('args' in node) ? 'fetch' : isFirstClassCallable(node) ? 'callable' : 'call';
    return [kind, this.receivers.verdictAt(access.receiver, source, access.takesNames), node];
  }

  private inTraitRule(
    name: Node,
    rule: NodeOf<`Stmt_TraitUseAdaptation_${'Alias' | 'Precedence'}`>,
    source: Source,
  ): Finding {
    const { family, search } = this;
    const user = search.codebase.classAround(rule, source)!;
    if (family.kind !== 'method') return NOTHING;
    if (name !== rule.method) return ['declaration', family.classes.has(user), rule];
    const traits = rule.trait ? [user.scope.resolveNode(rule.trait)] : user.traits;
    return [
      'trait-rule',
      traits.some((trait) => family.classes.has(search.codebase.hierarchy.above(user, trait)!)),
      rule,
    ];
  }

  private inString(occurrence: Occurrence, node: NodeOf<'Scalar_String'>): Finding {
    const { search, family, receivers } = this;
    const { source } = occurrence;
    if (!family.hasName(node.value)) return this.inQualifiedString(occurrence, node);
    const parent = node.parent!;
    if ('name' in parent && parent.name === node && accessOf(parent)) return this.inAccess(parent, source);
    const reflected = reflectedBy(search, node, source);
    if (reflected)
      return ['string', reflected.kind === family.kind && receivers.verdictAt(reflected.receiver, source, true), node];
    if (parent.kind === 'Expr_ArrayDimFetch' && parent.dim === node)
      return ['string', this.mayIndexProperty(parent, source) && IN_STRING, node];
    const pair = pairOf(node);
    const type = pair && receiverType(search, pair.first, source, true);
    if (!pair || !type?.length) return ['string', IN_STRING, node];
    const isCallable = isUsedAsCallable(search, pair.array, source);
    if (family.kind !== 'method')
      return ['string', !isCallable && (isMixed(type) || receivers.isRelated(type)) && IN_STRING, node];
    const verdict = receivers.verdictAt(pair.first, source, true);
    const hasProperty = [...family.classes].some((info) => search.codebase.members.find(info, 'property', node.value));
    const mayBeData = isCallable === false || (isCallable === undefined && hasProperty);
    return ['callable', verdict === true && mayBeData ? 'the array may be no callable' : verdict, pair.array];
  }

  /** An index is a property's name if the object has array access, or its properties were made an array. */
  private mayIndexProperty(fetch: NodeOf<'Expr_ArrayDimFetch'>, source: Source): boolean {
    if (this.family.kind !== 'property') return false;
    const makesArray = (node: Node) =>
      (node.kind === 'Expr_Cast_Array' &&
        this.receivers.isRelated(receiverType(this.search, node.expr, source, false))) ||
      globalFunctionOf(this.search, node, source) === 'get_object_vars';
    const around = findAncestor(fetch, (node) => /^(Stmt_(ClassMethod|Function)|File)$/.test(node.kind))!;
    return (
      this.receivers.isRelated(receiverType(this.search, fetch.var, source, false)) ||
      findFirst(around, makesArray) !== undefined
    );
  }

  /** `'App\User::save'`, and Laravel's `'UserController@show'`. */
  private inQualifiedString(occurrence: Occurrence, node: NodeOf<'Scalar_String'>): Finding {
    const { search, family, receivers } = this;
    const { source } = occurrence;
    const [, owner, name] = /^\\?([^\s:]+)::(\w+)$/.exec(node.value) ?? [];
    const info = owner && search.codebase.findClass(owner, source);
    if (!info || !family.hasName(name!)) return this.inText(occurrence, node.value);
    const verdict = receivers.verdictOn([search.typing.reader.selfOf(info)], search.codebase.classAround(node, source));
    const call = argumentOf(node)?.call;
    const isUsed =
      family.kind === 'method'
        ? isUsedAsCallable(search, node, source)
        : family.kind === 'constant' &&
          call &&
          /^(constant|defined)$/.test(globalFunctionOf(search, call, source) ?? '');
    return ['string', verdict === true && !isUsed ? IN_STRING : verdict, node];
  }

  /** In a longer string the name counts where it looks like code, which may be a template for code that runs. */
  private inText({ source, word, node }: Occurrence, value: string): Finding {
    const text = source.root.source;
    const [before, after] = [
      text.slice(Math.max(node.start, word.start - 3), word.start),
      text.slice(word.end, Math.min(node.end, word.end + 1)),
    ];
    const looksLikeCode = {
      method: /(->|::|@)$/.test(before) || after === '(',
      property: /(->|::\$|\\0)$/.test(before) && after !== '(',
      constant: before.endsWith('::') && after !== '(',
    }[this.family.kind];
    return ['string', (looksLikeCode || this.family.hasName(value)) && IN_STRING, node];
  }

  private inComment({ source, word, node }: Occurrence, comment: Comment): Finding {
    const { search, family } = this;
    const at = word.start - comment.start;
    const around = this.classOfComment(comment, node, source);
    const declares = tagsIn(comment).some(
      (tag) =>
        (family.kind === 'method' && tag.kind === 'method' && tag.method.start === at) ||
        (family.kind === 'property' &&
          tag.kind === 'variable' &&
          tag.tag.startsWith('property') &&
          tag.variable?.start === at - 1),
    );
    if (declares) return ['declaration', around !== undefined && family.classes.has(around)];
    const found = namesInComment(comment).find(({ kind, start }) => kind === family.kind && start === at);
    if (!found) return this.inAnnotation(comment, at, word.end - comment.start, source);
    const owner = found.class?.name ?? 'self';
    const isRelative = isRelativeClass(owner);
    const name = !isRelative
      ? scopeAt(source.scopes, comment).resolve(owner)
      : /^parent$/i.test(owner)
        ? around?.parent
        : undefined;
    const info =
      name === undefined ? around : (search.codebase.findClass(name, source) ?? search.codebase.findClass(owner));
    const isGlobalConstant = family.kind === 'constant' && !found.class;
    return ['doc', !isGlobalConstant && info !== undefined && family.classes.has(info)];
  }

  /** An annotation names properties as its keys, and may name any member in a string, as `mappedBy="owner"` does. */
  private inAnnotation(comment: Comment, start: number, end: number, source: Source): Finding {
    const tag = tagsIn(comment).find((one) => one.start <= start && end <= one.bodyEnd);
    if (tag?.kind !== 'other' || !tag.annotation) return NOTHING;
    if (comment.text[start - 1] === '"' && comment.text[end] === '"') return ['string', IN_STRING];
    const names = [...this.family.classes].map((info) => shortName(info.name));
    const isOurs =
      this.family.kind === 'property' &&
      /^ *=/.test(comment.text.slice(end)) &&
      names.some((name) => this.search.offsetsOf(source, name).length > 0);
    return ['doc', isOurs && 'an annotation has it as a key'];
  }

  private classOfComment(comment: Comment, around: Node, source: Source): ClassInfo | undefined {
    const described = declarationsOf(source).allClasses.find(({ node }) => docCommentOf(node)?.start === comment.start);
    const { codebase } = this.search;
    return described ?? (isClassLike(around) ? codebase.classOf(around, source) : codebase.classAround(around, source));
  }
}

export function memberReferences(search: Search, family: Family, label?: string): Hit[] {
  const members = new MemberSearch(search, family);
  // With a label, only the calls of a constructor that may pass an argument of that name are wanted.
  const wanted = family.isConstructor ? label : undefined;
  const mayPass = (call: Node) =>
    wanted === undefined ||
    ('args' in call && call.args.some((one) => one.kind === 'Arg' && (one.unpack || one.name?.name === wanted)));
  const hints = new RegExp(`${wanted}\\s*[:/#]|\\.\\.\\.|call_user_func_array`, 'i');
  const inFile = (source: Source) =>
    wanted !== undefined && !hints.test(source.root.source)
      ? []
      : search.occurrencesIn(source, family.name).flatMap((occurrence) => members.hitAt(occurrence));
  const named = search.inFilesWith(family.name, inFile, {
    isCaseSensitive: family.kind !== 'method',
    also: family.outsideSources,
  });
  if (family.isConstructor) return [...named, ...instantiations(search, family, members.receivers, mayPass)];
  const qualifiedNames = (node: Node, source: Source) => {
    const own = search.codebase.classAround(node, source);
    const isRelated = own && members.receivers.isRelated([search.typing.reader.selfOf(own)]);
    const owners = [...[...family.classes].map(({ name }) => name), ...(isRelated ? ['self', 'static', 'parent'] : [])];
    return owners.map((owner) => `${owner}::${family.name}`);
  };
  const built =
    family.kind === 'property' ? [] : builtNameReferences(search, family.kind === 'constant', qualifiedNames);
  const hasOwner = ({ node }: Hit) => patternOf(node!).includes(patternOfText('::'));
  return [...named, ...computedReferences(search, family, members.receivers), ...built.filter(hasOwner)];
}
