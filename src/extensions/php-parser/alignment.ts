// Walks php-parser's tree and ours together, from the top. Two nodes match if they stand in nodes that were paired, agree
// in kind, place and spelling, and their parts pair up one to one. So no range of php-parser's has to be exact.
import { isExpr, type Node } from 'php-morph/ast';
import { endOf, nodesIn, startOf, type ForeignNode } from './foreign-nodes.js';
import { mayBeOfKind } from './kinds.js';
import { nameOf } from './names.js';
import { foreignRowOf, isForeignOperator, isOperator, rowOf } from './operators.js';
import { BOM, contentOf, foreignContentOf, foreignPartsOf, isForeignOptional, isOptional, partsOf } from './parts.js';

type Pair = [foreign: ForeignNode, node: Node];

const overlaps = (foreign: ForeignNode, node: Node) => startOf(foreign) < node.end && node.start < endOf(foreign);

/** The two parsers differ in what they keep of a name's qualifier and case. */
const lastWordOf = (name: string) => name.slice(name.lastIndexOf('\\') + 1).toLowerCase();

export class Alignment {
  readonly matches = new Map<ForeignNode, Node>();
  /** Our nodes whose code php-parser has read as something else. Another grouping of operators does not count. */
  readonly disputed: Node[] = [];
  private readonly waiting: Pair[];
  /** Where php-parser met the syntax errors that it was told to suppress. */
  private readonly errorOffsets: number[];

  constructor(
    program: ForeignNode,
    root: Node,
    private readonly text: string,
  ) {
    this.errorOffsets = nodesIn(program.errors).map(startOf);
    this.waiting = [[program, root]];
    for (let pair = this.waiting.pop(); pair; pair = this.waiting.pop()) {
      const [foreign, node] = pair;
      if (isOperator(node)) this.alignOperators(foreign, node);
      else this.alignParts(foreign, node);
    }
    this.matches.set(program, root);
  }

  private accept(foreign: ForeignNode, node: Node): void {
    if (!this.errorOffsets.some((offset) => node.start <= offset && offset < node.end)) this.matches.set(foreign, node);
  }

  private isSpelledAlike(foreign: ForeignNode, node: Node): boolean {
    // php-parser's last piece of a heredoc takes in the line break before the label.
    if (node.kind === 'InterpolatedStringPart') return startOf(foreign) === node.start && endOf(foreign) === node.end;
    if (node.kind === 'Stmt_InlineHTML') return foreign.value === node.value || foreign.value === BOM + node.value;
    if (foreign.kind === 'string') return foreign.raw === this.text.slice(node.start, node.end);
    if (foreign.kind === 'number') return String(foreign.value) === this.text.slice(node.start, node.end);
    const name = nameOf(node);
    return typeof foreign.name !== 'string' || name === undefined || lastWordOf(foreign.name) === lastWordOf(name);
  }

  private fits(foreign: ForeignNode, node: Node): boolean {
    if (!overlaps(foreign, node)) return false;
    // Which operator is outermost is settled later.
    if (isForeignOperator(foreign)) return isOperator(node);
    return mayBeOfKind(foreign, node.kind) && this.isSpelledAlike(foreign, node);
  }

  /** The part, or what stands in it, if that fits. */
  private counterpartIn(part: Node, foreign: ForeignNode): Node | undefined {
    if (this.fits(foreign, part)) return part;
    const content = contentOf(part);
    return content && this.fits(foreign, content) ? content : undefined;
  }

  /** Pairs the parts of two nodes in source order, and says whether none that matters is left over. */
  private pairParts(foreignParts: ForeignNode[], parts: Node[]): { pairs: Pair[]; isComplete: boolean } {
    const pairs: Pair[] = [];
    let isComplete = true;
    let next = 0;
    const skipTo = (index: number) => {
      for (; next < index; next++) isComplete &&= isOptional(parts[next]!);
    };
    for (const given of foreignParts) {
      const foreign = foreignContentOf(given) ?? given;
      let found: Node | undefined;
      for (let i = next; !found && i < parts.length && parts[i]!.start < endOf(foreign); i++) {
        found = this.counterpartIn(parts[i]!, foreign);
        if (!found) continue;
        skipTo(i);
        next++;
      }
      if (found) pairs.push([foreign, found]);
      else if (!isForeignOptional(given)) isComplete = false;
    }
    skipTo(parts.length);
    return { pairs, isComplete };
  }

  private alignParts(foreign: ForeignNode, node: Node): void {
    const { pairs, isComplete } = this.pairParts(foreignPartsOf(foreign, node), partsOf(node));
    if (isComplete) this.accept(foreign, node);
    else this.disputed.push(node);
    // Statements stand on their own. In a misread expression, links of a chain could be taken for each other.
    if (isComplete || !isExpr(node)) for (const pair of pairs) this.waiting.push(pair);
  }

  /** An operator matches if it covers the same stretch of the row in both trees. The operands match either way. */
  private alignOperators(foreignRoot: ForeignNode, root: Node): void {
    const foreignRow = foreignRowOf(foreignRoot);
    const row = rowOf(root);
    const isSameRow =
      foreignRow.length === row.length &&
      foreignRow.every(({ node: foreign, isOperator }, i) =>
        isOperator ? mayBeOfKind(foreign, row[i]!.node.kind) : this.fits(foreign, row[i]!.node),
      );
    if (!isSameRow) return void this.disputed.push(root);
    foreignRow.forEach(({ node: foreign, isOperator, first, last }, i) => {
      const item = row[i]!;
      if (!isOperator) this.waiting.push([foreign, item.node]);
      else if (first === item.first && last === item.last) this.accept(foreign, item.node);
    });
  }
}
