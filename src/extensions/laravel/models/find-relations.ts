// Follows what a model's methods return, to the calls that make relations.
import { camelCase, shortName, type PhpValue } from 'php-morph';
import { isName, type Expr, type Node, type NodeOf } from 'php-morph/ast';
import { argumentOrSpreadOf, nameOf } from '../calls.js';
import { unrooted } from '../class-names.js';
import { isRelativeClass, isThis } from '../node-tests.js';
import { Lineage, type Method } from './lineage.js';
import { nodesOf, returnsOf } from './method-body.js';
import {
  ONE_OF,
  RELATIONS,
  endsRelation,
  relationTypeNamed,
  type RelationKey,
  type RelationType,
} from './relation-types.js';

/** A relation as it is written. An argument is missing if it is left to Eloquent, and `null` if it is computed. */
export interface WrittenRelation {
  type: RelationType;
  args: Partial<Record<RelationKey | 'relation', string | null>>;
  /** The method that has the call. Eloquent names the keys of `belongsTo` and `morphTo` after it. */
  caller: string;
}

type Call = NodeOf<'Expr_MethodCall' | 'Expr_NullsafeMethodCall' | 'Expr_StaticCall'>;

/** A method that is being followed, and the call that led to it. */
interface Frame extends Method {
  from?: { call: Call; frame: Frame };
}

/** An expression, and the method that it stands in. */
type Located = [Expr, Frame];

/** Return types that no relation has. */
const OTHER_TYPES = /^(int|float|bool|string|array|void|never|Collection|Attribute)$/i;

const NOTIFICATIONS: WrittenRelation = {
  type: 'morphMany',
  args: { related: 'Illuminate\\Notifications\\DatabaseNotification', morphName: 'notifiable' },
  caller: 'notifications',
};

/** The relations of the framework's own traits and parents, so that they are known without `vendor`. */
export function frameworkRelations(lineage: Lineage): Map<string, WrittenRelation> {
  const found = new Map<string, WrittenRelation>();
  if (['Notifiable', 'HasDatabaseNotifications'].some((name) => lineage.isA(`Illuminate\\Notifications\\${name}`)))
    for (const name of ['notifications', 'readNotifications', 'unreadNotifications']) found.set(name, NOTIFICATIONS);
  if (lineage.base === 'notification') found.set('notifiable', { type: 'morphTo', args: {}, caller: 'notifiable' });
  return found;
}

function typesOf(type: Node | null): string[] {
  if (type?.kind === 'NullableType') return typesOf(type.type);
  return type && (type.kind === 'Identifier' || isName(type)) ? [shortName(type.name)] : [];
}

/** One relation for all the branches of a method. What they disagree on is computed. */
function merged(branches: (WrittenRelation | undefined)[]): WrittenRelation | undefined {
  const [first, ...others] = branches.filter((branch) => branch !== undefined);
  if (!first) return undefined;
  const args = { ...first.args };
  for (const other of others)
    for (const key of Object.keys({ ...args, ...other.args }) as RelationKey[])
      if (args[key] !== other.args[key]) args[key] = null;
  return { ...first, args };
}

export class RelationFinder {
  /** `pending` has the methods that are being followed, so that one which calls itself ends. */
  constructor(
    private readonly lineage: Lineage,
    private readonly pending = new Set<Node>(),
  ) {}

  /** By name: the model's own, then those of its traits and parents. */
  all(): Map<string, WrittenRelation> {
    const names = this.lineage.all.flatMap(({ node }) =>
      node.stmts.flatMap((member) => {
        if (member.kind === 'Stmt_ClassMethod') return [member.name.name];
        const rules = member.kind === 'Stmt_TraitUse' ? member.adaptations : [];
        return rules.flatMap((rule) => ('newName' in rule && rule.newName ? [rule.newName.name] : []));
      }),
    );
    const found = new Map<string, WrittenRelation>();
    const seen = new Set<string>();
    for (const name of names) {
      const relation = seen.has(name.toLowerCase()) ? undefined : this.named(name);
      seen.add(name.toLowerCase());
      if (relation) found.set(name, relation);
    }
    return found;
  }

  /** Eloquent calls a relation's method from `Model`, without arguments. */
  named(name: string): WrittenRelation | undefined {
    const method = this.lineage.method(name);
    if (!method) return frameworkRelations(this.lineage).get(name);
    if (method.node.params.some((param) => !param.default && !param.variadic)) return undefined;
    const { modifiers } = this.lineage.model.findMethod(name)!;
    if (modifiers.static || modifiers.visibility === 'private' || /^get.+Attribute$/.test(name)) return undefined;
    return this.returnedBy(method);
  }

  private returnedBy(frame: Frame): WrittenRelation | undefined {
    const { node } = frame;
    if (this.pending.has(node) || typesOf(node.returnType).some((type) => OTHER_TYPES.test(type))) return undefined;
    this.pending.add(node);
    const relation = merged(returnsOf(node).map((returned) => this.relationIn(returned, frame)));
    this.pending.delete(node);
    return relation;
  }

  private relationIn(node: Expr, frame: Frame): WrittenRelation | undefined {
    const anyOf = (branches: Expr[]) => merged(branches.map((branch) => this.relationIn(branch, frame)));
    switch (node.kind) {
      case 'Expr_Variable':
        return merged(this.valuesOf(node, frame).map((value) => this.relationIn(...value)));
      case 'Expr_Assign':
        return this.relationIn(node.expr, frame);
      case 'Expr_Ternary':
        return anyOf([node.if ?? node.cond, node.else]);
      case 'Expr_Match':
        return anyOf(node.arms.map((arm) => arm.body));
      case 'Expr_FuncCall':
        return isName(node.name) && node.name.name === 'tap' && node.args.length === 2
          ? anyOf([argumentOrSpreadOf(node, 0, 'value') ?? []].flat())
          : undefined;
      case 'Expr_StaticCall':
        return isRelativeClass(node.class) ? this.ownCall(node, frame) : undefined;
      case 'Expr_MethodCall':
      case 'Expr_NullsafeMethodCall':
        return isThis(node.var) ? this.ownCall(node, frame) : this.chained(node, node.var, frame);
      default:
        return undefined;
    }
  }

  private ownCall(call: Call, frame: Frame): WrittenRelation | undefined {
    if (call.args.some((arg) => arg.kind !== 'Arg')) return undefined;
    const type = relationTypeNamed(nameOf(call) ?? '');
    if (!type) {
      const method = this.lineage.methodCalledBy(call, frame.owner);
      if (method) return this.returnedBy({ ...method, from: { call, frame } });
      return frameworkRelations(this.lineage).get(nameOf(call) ?? '');
    }
    const { needs, keys } = RELATIONS[type];
    const args: WrittenRelation['args'] = {};
    [...needs, ...keys, ...(type === 'belongsTo' ? (['relation'] as const) : [])].forEach((key, i) => {
      const text = this.textOf(argumentOrSpreadOf(call, i, key === 'morphName' ? 'name' : key), frame);
      if (text !== undefined) args[key] = text;
    });
    return { type, args, caller: frame.node.name.name };
  }

  private chained(call: Call, receiver: Expr, frame: Frame): WrittenRelation | undefined {
    const name = nameOf(call);
    if (name === undefined || endsRelation(name)) return undefined;
    if (receiver.kind === 'Expr_MethodCall' && isThis(receiver.var) && /^through/.test(nameOf(receiver) ?? ''))
      if (name.startsWith('has') && !this.lineage.method(nameOf(receiver)!)) return this.through(receiver, call, frame);
    const relation = this.relationIn(receiver, frame);
    if (!relation) return undefined;
    return name === 'one' ? { ...relation, type: ONE_OF[relation.type] ?? relation.type } : relation;
  }

  /** `through('cars')->has('owner')`, or `throughCars()->hasOwner()`. */
  private through(first: Call, second: Call, frame: Frame): WrittenRelation | undefined {
    const relationName = (call: Call, prefix: string) =>
      camelCase(nameOf(call)!.slice(prefix.length)) || this.textOf(argumentOrSpreadOf(call, 0, 'relationship'), frame);
    const [nearName, farName] = [relationName(first, 'through'), relationName(second, 'has')];
    const given = argumentOrSpreadOf(first, 0, 'relationship');
    const near = nearName ? this.named(nearName) : given && this.relationIn(given, frame);
    const { codebase } = this.lineage;
    const between = near?.args.related ? codebase.findClass(near.args.related) : undefined;
    const far =
      between && farName ? new RelationFinder(new Lineage(between, codebase), this.pending).named(farName) : undefined;
    const isOne = near && far && !RELATIONS[near.type].many && !RELATIONS[far.type].many;
    const saysOne = typesOf(frame.node.returnType).includes('HasOneThrough');
    const keyOf = (step: WrittenRelation | undefined, key: RelationKey) => (step ? step.args[key] : null);
    return {
      type: isOne || saysOne ? 'hasOneThrough' : 'hasManyThrough',
      args: {
        related: far?.args.related ?? null,
        through: near?.args.related ?? null,
        firstKey: keyOf(near, 'foreignKey'),
        secondKey: keyOf(far, 'foreignKey'),
        localKey: keyOf(near, 'localKey'),
        secondLocalKey: keyOf(far, 'localKey'),
      },
      caller: frame.node.name.name,
    };
  }

  /** What a variable may hold where it stands: what was assigned to it before, or else the argument. */
  private valuesOf(variable: NodeOf<'Expr_Variable'>, frame: Frame): Located[] {
    const values: Located[] = [];
    for (const node of nodesOf(frame.node).toReversed()) {
      if (node.kind !== 'Expr_Assign' || node.end > variable.start) continue;
      if (node.var.kind !== 'Expr_Variable' || node.var.name !== variable.name) continue;
      values.push([node.expr, frame]);
      if (frame.node.stmts?.some((one) => one.kind === 'Stmt_Expression' && one.expr === node)) return values;
    }
    const index = frame.node.params.findIndex((param) => param.var.name === variable.name);
    const param = frame.node.params[index];
    const given = param && frame.from && argumentOrSpreadOf(frame.from.call, index, variable.name as string);
    if (given) return [...values, [given, frame.from!.frame]];
    return param?.default ? [...values, [param.default, frame]] : values;
  }

  private textOf(node: Expr | undefined, frame: Frame): string | null | undefined {
    const value = node ? this.valueOf(node, frame) : null;
    if (value === null) return undefined;
    return typeof value === 'string' ? unrooted(value) : null;
  }

  private valueOf(expression: Expr, frame: Frame): PhpValue | undefined {
    const { lineage } = this;
    const agreed = (values: Located[]) => {
      const all = new Set(values.map((value) => this.valueOf(...value)));
      return all.size === 1 ? [...all][0] : undefined;
    };
    return lineage.evaluate(expression, (node) => {
      if (isThis(node)) return lineage.model.name;
      switch (node.kind) {
        case 'Expr_Variable':
          return agreed(this.valuesOf(node, frame));
        case 'Scalar_MagicConst_Function':
          return frame.node.name.name;
        case 'Expr_ClassConstFetch':
          return isThis(node.class) && nameOf(node) === 'class' ? lineage.model.name : undefined;
        case 'Expr_New':
          if (!isName(node.class)) return undefined;
          if (/^static$/i.test(node.class.name)) return lineage.model.name;
          return /^self$/i.test(node.class.name)
            ? lineage.classes.findLast((one) => lineage.withTraits(one).includes(frame.owner))?.name
            : lineage.codebase.fullNameOf(node.class);
        case 'Expr_FuncCall': {
          const name = isName(node.name) ? shortName(node.name.name) : '';
          const object = argumentOrSpreadOf(node, 0, 'object');
          const isOwnClass = name === 'get_called_class' || (name === 'get_class' && object && isThis(object));
          return isOwnClass ? lineage.model.name : undefined;
        }
        default:
          return undefined;
      }
    });
  }
}
