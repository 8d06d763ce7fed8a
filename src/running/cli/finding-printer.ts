import { pathInRepository } from '../../workspace/discovery/repository-top.js';
import type { Finding } from './findings.js';
import type { Format } from './flags.js';
import { toWorkflowCommand } from './github-format.js';
import { write, writeJson } from './output.js';
import { toSarif } from './sarif-format.js';

/** Prints findings in a format for CI, with their paths from the repository's top. */
export class FindingPrinter {
  private readonly kept: Finding[] = [];

  constructor(
    private readonly format: Format,
    private readonly root: string,
  ) {}

  /** Their paths start from the root. */
  async add(findings: readonly Finding[]): Promise<void> {
    const placed = findings.map((one) => ({ ...one, path: one.path && pathInRepository(this.root, one.path) }));
    if (this.format === 'github') await write(placed.map(toWorkflowCommand).join(''));
    else for (const finding of placed) this.kept.push(finding);
  }

  async end(isComplete = true): Promise<void> {
    if (this.format === 'sarif') await writeJson(toSarif(this.kept, isComplete));
  }
}

export async function printFindings(format: Format, root: string, findings: readonly Finding[]): Promise<void> {
  const printer = new FindingPrinter(format, root);
  await printer.add(findings);
  await printer.end();
}
