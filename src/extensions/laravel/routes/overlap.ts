// Which URLs two routes share. Regular expressions are compared by trying URLs that are made to fit each route.
import type { RouteEntry } from './route.js';
import { UNKNOWN_PART, isUnknown, trimmed } from './values.js';

const PARAMETER = /\{(\w+)(\??)\}/g;
const SEPARATORS = '/,;.:-_~+*=@|';
const SAMPLES = [
  ...['zq', '7', 'ZQ', 'zq-7', 'zq_7', 'zq7', 'zq.x', 'zq~é', 'zq/x', 'zq/x/7', 'z', 'zqx', 'zqxzqxzq', '2031-01-27'],
  ...[2, 3, 4, 5, 6, 8, 10, 13, 26, 32, 40, 64].map((length) => '1'.repeat(length)),
  '123e4567-e89b-42d3-a456-426614174000',
];

const escaped = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function compile(source: string): RegExp | undefined {
  for (const flags of source.includes('\\p') ? ['su'] : ['su', 's'])
    try {
      return new RegExp(`^(?:${source})$`, flags);
    } catch {
      // PCRE has syntax that JavaScript lacks, and allows escapes that the flag `u` does not.
    }
  return undefined;
}

/** A constraint in JavaScript's syntax, or `undefined` if it is computed or has none. */
function translate(constraint: string): string | undefined {
  if (isUnknown(constraint) || /\[:\w+:\]|\\[hHQRKXZ]/.test(constraint)) return undefined;
  const source = constraint
    .replace(/^(\^|\\A)|(?<!\\)\$$|\\z$/g, '')
    .replace(/\\p([A-Z])/g, '\\p{$1}')
    .replace(/\\(.)/g, (escape, character: string) => (character === '-' ? '\\x2d' : escape));
  return compile(source) && source;
}

interface Parameter {
  /** The text between it and the parameter before it. */
  before: string;
  source: string;
  isOptional: boolean;
  samples: string[];
}

/** The URLs that a route's URI and constraints allow. */
class UrlSet {
  /** Whether a constraint could not be read, and was taken to allow everything. */
  hasUnreadConstraint = false;
  readonly samples: string[];
  private readonly parameters: Parameter[] = [];
  private readonly end: string;
  private readonly pattern: RegExp;

  constructor({ uri, where }: RouteEntry) {
    const path = `/${trimmed(uri)}`;
    let position = 0;
    for (const { 0: text, 1: name, 2: mark, index } of path.matchAll(PARAMETER)) {
      const before = path.slice(position, index);
      position = index + text.length;
      const next = path.slice(position).replace(PARAMETER, '')[0] ?? '/';
      const constraint = where.get(name!);
      const plain = SEPARATORS.includes(next) && next !== '/' ? `[^${next}/]+` : '[^/]+';
      const source = constraint === undefined ? plain : translate(constraint);
      if (source === undefined) this.hasUnreadConstraint = true;
      const fits = compile(source ?? '.*')!;
      const words = source?.match(/[\w-]+/g) ?? [];
      const samples = [...SAMPLES, ...words, ...words.map((word) => `${word}7`)].filter((each) => fits.test(each));
      if (samples.length === 0) this.hasUnreadConstraint = true;
      this.parameters.push({ before, source: source ?? '.*', isOptional: mark === '?', samples });
    }
    this.end = path.slice(position);
    // A parameter is optional only if nothing that is required follows it.
    let mayBeLeftOut = this.end === '';
    for (const parameter of this.parameters.toReversed()) {
      parameter.isOptional &&= mayBeLeftOut;
      mayBeLeftOut = parameter.isOptional && parameter.before.length <= 1;
    }
    this.pattern = compile(this.source(true)) ?? /^/;
    this.samples = this.makeSamples();
  }

  get isLiteral(): boolean {
    return this.parameters.length === 0;
  }

  /** The URL that is left without the optional parameters. */
  get shortest(): string | undefined {
    return this.parameters[0]?.isOptional ? this.cutAt(0) : undefined;
  }

  has(url: string): boolean {
    return this.pattern.test(url) || (url === '/' && this.pattern.test(''));
  }

  source(withOptional: boolean): string {
    const literal = (text: string) => escaped(text.replace(UNKNOWN_PART, '\0')).replace(/\/?\0\/?/g, '.*');
    return this.parameters.reduceRight((rest, { before, source, isOptional }) => {
      if (!isOptional || !withOptional) return `${literal(before)}(?:${source})${rest}`;
      const cut = SEPARATORS.includes(before.at(-1) ?? ' ') ? before.length - 1 : before.length;
      return `${literal(before.slice(0, cut))}(?:${literal(before.slice(cut))}(?:${source})${rest})?`;
    }, literal(this.end));
  }

  private fill(count: number, varied?: Parameter, value?: string): string {
    return this.parameters
      .slice(0, count)
      .map((each) => each.before + (each === varied ? value! : (each.samples[0] ?? 'zq')))
      .join('');
  }

  private cutAt(index: number): string {
    const { before } = this.parameters[index]!;
    return this.fill(index) + (SEPARATORS.includes(before.at(-1) ?? ' ') ? before.slice(0, -1) : before) || '/';
  }

  private makeSamples(): string[] {
    const count = this.parameters.length;
    const varied = this.parameters.flatMap((parameter, index) => [
      ...parameter.samples.map((value) => this.fill(count, parameter, value) + this.end),
      ...(parameter.isOptional ? [this.cutAt(index)] : []),
    ]);
    return [...new Set([this.fill(count) + this.end, ...varied])];
  }
}

const urlSets = new WeakMap<RouteEntry, UrlSet>();

export function urlsOf(route: RouteEntry): UrlSet {
  if (!urlSets.has(route)) urlSets.set(route, new UrlSet(route));
  return urlSets.get(route)!;
}

export const sharesMethod = (a: RouteEntry, b: RouteEntry): boolean =>
  a.methods.some((method) => b.methods.includes(method)) || [...a.methods, ...b.methods].some(isUnknown);

function coversHost({ domain: wide }: RouteEntry, { domain: narrow }: RouteEntry): boolean {
  if (wide === undefined || wide === narrow) return true;
  if (narrow === undefined) return false;
  const source = escaped(wide.toLowerCase().replace(PARAMETER, '\0')).replaceAll('\0', '[^.]+');
  return compile(source)!.test(narrow.toLowerCase().replace(PARAMETER, 'zq'));
}

/** A quick test that spares most pairs of routes the making of URLs. */
function startDifferently(a: RouteEntry, b: RouteEntry): boolean {
  const [first, second] = [a, b].map(({ uri }) => uri.split('/', 1)[0]!) as [string, string];
  return first !== second && !(first + second).includes('{') && !isUnknown(first + second);
}

/** Whether the first route would answer every URL of the second. */
export const covers = (wide: RouteEntry, narrow: RouteEntry): boolean =>
  !startDifferently(wide, narrow) &&
  coversHost(wide, narrow) &&
  urlsOf(narrow).samples.every((url) => urlsOf(wide).has(url));

/** Whether some URL fits both routes. */
export function overlaps(a: RouteEntry, b: RouteEntry): boolean {
  if (startDifferently(a, b)) return false;
  if (!coversHost(a, b) && !coversHost(b, a) && !isUnknown(a.domain) && !isUnknown(b.domain)) return false;
  const [first, second] = [urlsOf(a), urlsOf(b)];
  if (first.samples.some((url) => second.has(url)) || second.samples.some((url) => first.has(url))) return true;
  // `kegs/{id}` and `{language}/about` meet only where each one's words fill the other's parameters.
  const [segments, others] = [trimmed(a.uri).split('/'), trimmed(b.uri).split('/')];
  return [first.samples, second.samples].flat().some((sample) => {
    const mixed = sample
      .slice(1)
      .split('/')
      .map((part, index) => [segments[index], others[index]].find((each) => each && !each.includes('{')) ?? part);
    const url = `/${mixed.join('/')}`;
    return first.has(url) && second.has(url);
  });
}

/** Whether two routes are for the same URLs, whatever their parameters are called and whether they are optional. */
export function isSameAddress(a: RouteEntry, b: RouteEntry): boolean {
  if (a.key === b.key) return true;
  if (startDifferently(a, b)) return false;
  if (a.domain !== b.domain || a.isFallback || b.isFallback || isUnknown(a.uri) || isUnknown(b.uri)) return false;
  const [first, second] = [urlsOf(a), urlsOf(b)];
  if (first.hasUnreadConstraint || second.hasUnreadConstraint) return false;
  return first.source(false) === second.source(false) || (covers(a, b) && covers(b, a));
}

/** A route that is meant to come last. */
export const isCatchAll = (route: RouteEntry): boolean =>
  route.isFallback ||
  (route.uri.startsWith('{') && !isUnknown(route.uri) && urlsOf(route).has('/zq/x') && urlsOf(route).has('/zq/x/7'));
