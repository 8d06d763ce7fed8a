import { PhpFile } from 'php-morph';

function unusedImportsIn(source: string) {
  const copy = PhpFile.fromString(source, { tolerant: true });
  const all = copy.getImportSpecs();
  const used = new Set(copy.removeUnusedImports().getImports());
  return all.filter(({ name }) => !used.has(name));
}

/** Runs a removal, and then removes the imports that it has left unused, but for those in `kept`. */
export function withImportsTidied(file: PhpFile, remove: () => void, kept: readonly string[] = []): void {
  const before = file.toString();
  remove();
  if (file.toString() === before || file.getImports().every((name) => kept.includes(name))) return;
  const spared = [...kept, ...unusedImportsIn(before).map(({ name }) => name)];
  for (const { name, kind } of unusedImportsIn(file.toString()))
    if (!spared.includes(name)) file.removeImport(name, { kind });
}
