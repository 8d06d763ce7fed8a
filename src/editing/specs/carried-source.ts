import { InvalidCodeError } from '../../language/errors/errors.js';
import type { Writer } from '../../language/print/writer.js';
import { withNames } from './spec-names.js';
import { CodeTemplate, type DeclarationKind, type Names } from './specs.js';

/** The source of a declaration, with what the names in it mean. */
export class CarriedSource extends CodeTemplate {
  constructor(
    private readonly block: string,
    private readonly names: Names,
  ) {
    super();
  }

  /** The first pass adds the imports, any of which may take a name that was kept before it. */
  render(writer: Writer, kind: DeclarationKind): string {
    const frame = kind === 'class' || kind === 'function' ? 'statements' : 'member';
    withNames(this.block, frame, this.names, writer);
    return withNames(this.block, frame, this.names, writer);
  }

  renderFile(): never {
    throw new InvalidCodeError('The source of a declaration is not a whole file.');
  }

  override toString(): string {
    return this.block;
  }
}
