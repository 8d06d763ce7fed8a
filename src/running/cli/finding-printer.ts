import { pathInRepository } from '../../workspace/discovery/repository-top.js';
import type { Finding } from './findings.js';
import type { Format } from './flags.js';
import { toWorkflowCommand } from './github-format.js';
import { literalPlaceFinder, type RootedOptions } from './literal-text.js';
import { write, writeJson } from './output.js';
import { toSarif } from './sarif-format.js';

/** Prints findings in a format for CI, with their paths from the repository's top. */
export class FindingPrinter {
  private readonly kept: Finding[] = [];
  /** The findings of one file come in a row. */
  private lastFile: { path: string; literalPlaceOf: ReturnType<typeof literalPlaceFinder> } | undefined;

  constructor(
    private readonly format: Format,
    readonly project: RootedOptions,
  ) {}

  private placed(finding: Finding): Finding {
    const { path, line, column } = finding;
    if (!path) return finding;
    const placed = { ...finding, path: pathInRepository(this.project.root, path) };
    if (line === undefined || column === undefined) return placed;
    if (this.lastFile?.path !== path) this.lastFile = { path, literalPlaceOf: literalPlaceFinder(path, this.project) };
    return { ...placed, ...this.lastFile.literalPlaceOf({ line, column }) };
  }

  /** Their paths start from the root. */
  async add(findings: readonly Finding[]): Promise<void> {
    const placed = findings.map((finding) => this.placed(finding));
    if (this.format === 'github') await write(placed.map(toWorkflowCommand).join(''));
    else for (const finding of placed) this.kept.push(finding);
  }

  async end(isComplete = true): Promise<void> {
    if (this.format === 'sarif') await writeJson(toSarif(this.kept, isComplete));
  }
}

export async function printFindings(
  format: Format,
  project: RootedOptions,
  findings: readonly Finding[],
): Promise<void> {
  const printer = new FindingPrinter(format, project);
  await printer.add(findings);
  await printer.end();
}
