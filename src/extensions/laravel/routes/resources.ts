// The routes that `resource`, `singleton` and their API forms stand for.
import type { Expr } from 'php-morph/ast';
import { argumentsOf } from '../calls.js';
import { singular } from '../singular.js';
import { constraintsOf } from './constraints.js';
import type { ResourceOrigin } from './route.js';
import {
  ArrayValue,
  Receiver,
  isUnknown,
  listOf,
  stringMapOf,
  stringsOf,
  textOf,
  trimmed,
  type Arguments,
  type Value,
} from './values.js';

const METHODS: Record<string, string[]> = { store: ['POST'], update: ['PUT', 'PATCH'], destroy: ['DELETE'] };
const RESOURCE_ACTIONS = ['index', 'create', 'store', 'show', 'edit', 'update', 'destroy'];
const API_ACTIONS = ['index', 'store', 'show', 'update', 'destroy'];
const WITHOUT_EFFECT_ON_THE_LIST = new Set(['scoped', 'missing', 'withtrashed', 'register', 'metadata']);

/** What the router's `resourceVerbs`, `resourceParameters` and `singularResourceParameters` set. */
export interface ResourceSettings {
  verbs: Map<string, string>;
  parameters: Map<string, string>;
  isSingular: boolean;
}

interface ResourceRoute {
  methods: string[];
  uri: string;
  attributes: Map<string, Value>;
  origin: ResourceOrigin;
}

export class PendingResource extends Receiver {
  readonly doubts: string[] = [];
  private readonly options: Map<string, Value>;
  private readonly lists: { only?: Expr[]; except?: Expr[] } = {};
  private readonly middlewareFor = new Map<string, string[]>();
  private readonly excludedFor = new Map<string, string[]>();

  constructor(
    private readonly kind: string,
    private readonly name: string,
    options: ArrayValue,
    private readonly settings: ResourceSettings,
  ) {
    super();
    this.options = new Map(options.entries);
    for (const key of ['only', 'except'] as const) {
      const node = options.nodes.get(key);
      if (node) this.lists[key] = [node];
    }
    if (kind.startsWith('api') && !this.options.has('only')) {
      const except = stringsOf(this.options.get('except'));
      this.options.set('only', listOf(API_ACTIONS.filter((action) => !except.includes(action))));
    }
  }

  call(method: string, args: Arguments): Value {
    const { options } = this;
    const [first = null, second = null] = args.all;
    const constraints = constraintsOf(method, args);
    if (constraints) options.set('wheres', constraints);
    else if (method === 'only' || method === 'except') {
      options.set(method, listOf(args.strings));
      this.lists[method] = argumentsOf(args.call);
    } else if (method === 'names' || method === 'parameters') options.set(method, first);
    else if (method === 'name' || method === 'parameter') {
      const old = options.get(`${method}s`);
      const all = old instanceof ArrayValue ? new ArrayValue().merge(old) : new ArrayValue();
      options.set(`${method}s`, all.add(second, textOf(first)));
    } else if (method === 'shallow' || method === 'creatable' || method === 'destroyable')
      options.set(method, first ?? true);
    else if (method === 'middleware') {
      options.set(method, first);
      for (const list of this.middlewareFor.values()) list.push(...stringsOf(first));
    } else if (method === 'withoutmiddleware')
      options.set('excluded_middleware', listOf([...this.strings('excluded_middleware'), ...stringsOf(first)]));
    else if (method === 'middlewarefor')
      for (const action of stringsOf(first))
        this.middlewareFor.set(action, [...this.strings('middleware'), ...stringsOf(second)]);
    else if (method === 'withoutmiddlewarefor')
      for (const action of stringsOf(first)) this.excludedFor.set(action, stringsOf(second));
    else if (!WITHOUT_EFFECT_ON_THE_LIST.has(method)) this.doubts.push(`the macro ${method} may change it`);
    return this;
  }

  /** Whether code decides which routes there are, or what they are called. */
  get isComputed(): boolean {
    const lists = [...this.strings('only'), ...this.strings('except')];
    const options = ['shallow', 'parameters'].map((key) => this.options.get(key));
    return [...lists, ...options, ...this.middlewareFor.keys(), ...this.excludedFor.keys()].some(isUnknown);
  }

  routes(): ResourceRoute[] {
    const prefix = this.name.split('/');
    const nested = prefix.pop()!.split('.');
    return this.actions().map((action) => {
      const isOfOne = !['index', 'create', 'store'].includes(action);
      const segments = isOfOne && this.options.get('shallow') ? nested.slice(-1) : nested;
      const path = segments.flatMap((segment) => [segment, `{${this.parameterOf(segment)}}`]);
      if (!isOfOne || this.isSingleton) path.pop();
      if (action === 'create' || action === 'edit') path.push(this.settings.verbs.get(action) ?? action);
      const attributes = new Map<string, Value>([
        ['as', this.nameOf(segments.join('.'), action)],
        ['middleware', listOf(this.middlewareFor.get(action) ?? this.strings('middleware'))],
        [
          'excluded_middleware',
          listOf([...this.strings('excluded_middleware'), ...(this.excludedFor.get(action) ?? [])]),
        ],
        ['where', this.options.get('wheres') ?? null],
      ]);
      const uri = [...prefix, ...path].join('/');
      return { methods: METHODS[action] ?? ['GET'], uri, attributes, origin: { action, ...this.lists } };
    });
  }

  private get isSingleton(): boolean {
    return this.kind.endsWith('singleton');
  }

  private strings(option: string): string[] {
    return stringsOf(this.options.get(option));
  }

  private actions(): string[] {
    let actions = RESOURCE_ACTIONS;
    if (this.isSingleton) {
      actions = ['show', 'edit', 'update'];
      if (this.options.has('creatable')) actions.push('create', 'store', 'destroy');
      else if (this.options.has('destroyable')) actions.push('destroy');
    }
    const [only, except] = [this.strings('only'), this.strings('except')];
    const takesAll = (this.options.get('only') ?? null) === null || only.some(isUnknown);
    return actions.filter((action) => (takesAll || only.includes(action)) && !except.includes(action));
  }

  private parameterOf(segment: string): string {
    const parameters = this.options.get('parameters');
    const isSingular = parameters === 'singular' || this.settings.isSingular;
    const given = stringMapOf(parameters).get(segment) ?? this.settings.parameters.get(segment);
    return (given ?? (isSingular ? singular(segment) : segment)).replaceAll('-', '_');
  }

  private nameOf(resource: string, action: string): string {
    const names = this.options.get('names');
    const prefix = this.options.has('as') ? `${textOf(this.options.get('as'))}.` : '';
    return (
      stringMapOf(names).get(action) ??
      trimmed(`${prefix}${typeof names === 'string' ? names : resource}.${action}`, '.')
    );
  }
}
