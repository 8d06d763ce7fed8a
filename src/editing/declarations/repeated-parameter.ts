// A parameter of an inherited method, written so that it means the same in another class.
import { isPromoted } from '../../language/check/declared-keys.js';
import { joinName, sameName, symbolKindOf } from '../../language/names/scope.js';
import { lift } from '../../language/print/indentation.js';
import { supports } from '../../language/syntax/features.js';
import { writtenName } from '../../language/syntax/fragments.js';
import { marginAt } from '../../language/syntax/lines.js';
import {
  isFunctionLike,
  isName,
  type Name,
  type Node,
  type NodeOf,
  type TypeNode,
} from '../../language/syntax/nodes.js';
import { findAll } from '../../language/syntax/walk.js';
import { PhpExpression } from '../../language/values/php.js';
import type { Codebase } from '../../meaning/codebase/codebase.js';
import type { ClassInfo } from '../../meaning/codebase/declarations.js';
import { isPrivate, type Held } from '../../meaning/codebase/members.js';
import { typingOf } from '../../meaning/types/typing.js';
import { toNative } from '../../meaning/types/describe.js';
import type { Document } from '../edit/document.js';
import { refer } from '../edit/refer.js';
import type { ParameterSpec } from '../specs/specs.js';
import { SpecReader, mapType } from '../specs/to-spec.js';

/** Text as it is, or a full name that is yet to be imported. */
type Piece = string | { name: string; kind: 'class' | 'const' };

/** Writing may add imports, which moves the code that is read. So all is read first, and written by calling this. */
export type Repeated = () => ParameterSpec;

const isMagic = (node: Node) => node.kind.startsWith('Scalar_MagicConst');

export class ParameterRepeater {
  /** The class or trait in whose text the parameters stand. */
  private readonly origin: ClassInfo;

  constructor(
    private readonly doc: Document,
    private readonly codebase: Codebase,
    private readonly heir: ClassInfo,
    private readonly method: Held,
  ) {
    this.origin = method.member.owner;
  }

  /** `undefined` if its default cannot be written in the other class. */
  repeat(node: NodeOf<'Param'>): Repeated | undefined {
    const { source, scope } = this.origin;
    const pieces = node.default ? this.piecesOf(node.default) : [];
    if (!pieces) return undefined;
    const hasNames = node.default && findAll(node.default, (inner) => isName(inner) || isMagic(inner)).length > 0;
    const { name, byRef, variadic, value } = new SpecReader(source.root.source, scope).parameter(node);
    const type = node.type ? this.typeOf(node.type) : undefined;
    const attributes = node.attrGroups
      .flatMap(({ attrs }) => attrs)
      .filter((attribute) => this.keepsAttribute(node, attribute))
      .map((attribute) => this.piecesOf(attribute));
    if (attributes.includes(undefined)) return undefined;
    const isLiteral = !hasNames || (node.default?.kind === 'Expr_ConstFetch' && isKeyword(node.default.name));
    return () => ({
      name,
      type,
      byRef,
      variadic,
      value: isLiteral ? value : new PhpExpression('code', this.write(pieces)),
      attributes: attributes.map((attribute) => this.write(attribute!)),
    });
  }

  /** With every class in full. */
  typeOf(type: TypeNode): string | undefined {
    const { source } = this.origin;
    if (!source.isBuiltIn) return mapType(type, source.root.source, (name) => this.rooted(name));
    // PHP's own types are those of its newest version.
    const native = typingOf(this.codebase).reader.native(type, { source, node: type });
    return toNative(native, this.doc.surroundings.version());
  }

  private rooted(name: Name): string {
    const full = this.className(name);
    return full === undefined ? writtenName(name)! : `\\${full}`;
  }

  /** `undefined` for a word that means the same in both classes. */
  private className(name: Name): string | undefined {
    const { holder } = this.method;
    const word = writtenName(name)!.toLowerCase();
    if (word === 'self' || word === 'parent')
      return holder === this.heir ? undefined : word === 'self' ? holder.name : holder.parent;
    return this.origin.scope.isBuiltinType(writtenName(name)!) ? undefined : this.origin.scope.resolveNode(name);
  }

  /** An attribute of a promoted parameter may be meant for the property alone. */
  private keepsAttribute(parameter: NodeOf<'Param'>, { name }: NodeOf<'Attribute'>): boolean {
    if (!supports(this.doc.surroundings.version(), 'attributes')) return false;
    if (!isPromoted(parameter)) return true;
    const info = this.codebase.findClass(this.origin.scope.resolveNode(name), this.origin.source);
    const targets = findAll(info?.node.attrGroups ?? [], (node) => node.kind === 'Identifier')
      .map((node) => node.name)
      .filter((word) => word.startsWith('TARGET_'));
    return targets.length === 0 || targets.includes('TARGET_PARAMETER') || targets.includes('TARGET_ALL');
  }

  private write(pieces: Piece[]): string {
    const text = (piece: Piece) =>
      typeof piece === 'string' ? piece : refer(this.doc, this.heir.node, `\\${piece.name}`, { kind: piece.kind });
    return pieces.map(text).join('');
  }

  private piecesOf(code: Node): Piece[] | undefined {
    const text = this.origin.source.root.source;
    const nodes = findAll(code, () => true);
    if (nodes.some((node) => isFunctionLike(node) || this.isOutOfReach(node))) return undefined;
    const margin = marginAt(text, code.start);
    const pieces: Piece[] = [];
    let at = code.start;
    for (const node of nodes.filter((inner) => isName(inner) || isMagic(inner))) {
      const replacement = isName(node) ? this.name(node) : this.magicConstant(node);
      if (!replacement) return undefined;
      pieces.push(lift(text.slice(at, node.start), margin), ...replacement);
      at = node.end;
    }
    return [...pieces, lift(text.slice(at, code.end), margin)];
  }

  /** Whether a node uses a private constant or constructor of another class. */
  private isOutOfReach(node: Node): boolean {
    const isConstant = node.kind === 'Expr_ClassConstFetch';
    if (!(isConstant || node.kind === 'Expr_New') || !isName(node.class)) return false;
    if (isConstant && node.name.kind !== 'Identifier') return true;
    const name = this.className(node.class);
    const owner = name === undefined ? undefined : this.codebase.findClass(name, this.origin.source);
    if (!owner || owner === this.heir) return false;
    const held = isConstant
      ? this.codebase.members.find(owner, 'constant', (node.name as NodeOf<'Identifier'>).name)
      : this.codebase.members.find(owner, 'method', '__construct');
    return held !== undefined && isPrivate(held);
  }

  private name(node: Name): Piece[] | undefined {
    const kind = symbolKindOf(node);
    if (kind === 'class') {
      const name = this.className(node);
      return [name === undefined ? writtenName(node)! : { name, kind }];
    }
    if (kind !== 'const') return undefined;
    if (isKeyword(node)) return [node.name];
    const { codebase, heir, origin } = this;
    const written = writtenName(node)!;
    const name = codebase.resolveName(kind, node, origin.source);
    if (origin.isBuiltIn && name === 'UNKNOWN') return undefined;
    if (name.includes('\\')) return [{ name, kind }];
    const isTaken =
      heir.scope.importAs(name, kind) !== undefined ||
      (heir.scope.namespace !== '' &&
        codebase.find(kind, joinName(heir.scope.namespace, name), heir.source) !== undefined);
    // A bare name that is declared nowhere in sight may be the namespace's own as well as the global one.
    const isUndecided =
      written === name &&
      origin.scope.namespace !== '' &&
      !origin.scope.importAs(name, kind) &&
      codebase.declarations(kind, name).length === 0;
    if (isUndecided) return !isTaken && sameName(origin.scope.namespace, heir.scope.namespace) ? [name] : undefined;
    return [isTaken || (written !== name && !origin.isBuiltIn) ? `\\${name}` : name];
  }

  private magicConstant(node: Node): Piece[] | undefined {
    const { heir, origin } = this;
    const { holder } = this.method;
    if (node.kind === 'Scalar_MagicConst_Class')
      return holder === heir ? ['__CLASS__'] : [{ name: holder.name, kind: 'class' }, '::class'];
    const folderOf = ({ source }: ClassInfo) => source.path?.replace(/[^/\\]*$/, '');
    const isSame =
      (node.kind === 'Scalar_MagicConst_File' && origin.source === heir.source) ||
      (node.kind === 'Scalar_MagicConst_Dir' && folderOf(origin) === folderOf(heir)) ||
      (node.kind === 'Scalar_MagicConst_Namespace' && origin.scope.namespace === heir.scope.namespace);
    return isSame ? [origin.source.root.source.slice(node.start, node.end)] : undefined;
  }
}

const isKeyword = ({ name }: Name) => /^(true|false|null)$/i.test(name);
