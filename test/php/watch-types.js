// Compares inferred types with the values that PHP sees, by wrapping expressions in a call that looks at them.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Project } from 'php-morph';
import { findAll, findAncestor, isExpr, positionOf, sourceOf } from 'php-morph/ast';

const WATCHER = fileURLToPath(new URL('watch-types.php', import.meta.url));

const TAKES_NO_CALL =
  /^(Param|Const|PropertyItem|StaticVar|Attribute|Stmt_(EnumCase|Declare|Unset)|Expr_(Isset|List)|Scalar_InterpolatedString)$/;
const READS_ITS_PARTS =
  /^(Expr_(BinaryOp|Cast|Boolean|Unary|Ternary|Instanceof|Match|Clone|Throw)|Stmt_(If|ElseIf|While|Do|Switch|Echo|Expression))/;
const isPlace = (node) => /^Expr_(Variable|ArrayDimFetch|.*PropertyFetch)$/.test(node.kind);
const isNullsafe = (node) => node !== undefined && (node.kind.includes('Nullsafe') || isNullsafe(node.var));

/** Whether only the value of an expression is needed, so that a call can stand in its place. */
function isRead(node) {
  const { parent } = node;
  if (findAncestor(node, ({ kind }) => TAKES_NO_CALL.test(kind))) return false;
  switch (parent.kind) {
    case 'Arg':
      return !isPlace(node);
    case 'ArrayItem':
    case 'Stmt_Foreach':
      return !parent.byRef && parent.keyVar !== node && parent.valueVar !== node;
    case 'Stmt_Return':
      return !findAncestor(node, (one) => 'params' in one)?.byRef;
    case 'Expr_MethodCall':
      return parent.var === node && !isNullsafe(node);
    case 'Expr_ArrayDimFetch':
      return parent.dim === node;
    case 'Expr_BinaryOp_Coalesce':
      return parent.right === node;
    default:
      return /^Expr_Assign($|Op)/.test(parent.kind) ? parent.expr === node : READS_ITS_PARTS.test(parent.kind);
  }
}

const IS_OBVIOUS =
  /^(Scalar_|Expr_(Closure|ArrowFunction|Boolean|Isset|Instanceof|Throw|Exit|BinaryOp_(Concat|Bool|Not|Ident)))/;
const isWorthWatching = (node) => isExpr(node) && !IS_OBVIOUS.test(node.kind) && isRead(node);

/** Runs a program in a folder whose `lib` is the include path. Gives what it prints, and the files that it loads. */
export function runProgram(root, program, preludes = []) {
  const code = `require '${program}'; file_put_contents('loaded.json', json_encode(get_included_files()));`;
  const flags = [`include_path=${root}/lib`, 'error_reporting=E_ERROR', 'display_errors=1'].flatMap((one) => [
    '-d',
    one,
  ]);
  const prelude = preludes.map((path) => `require '${path}';`).join('');
  const output = execFileSync('php', [...flags, '-r', prelude + code], { cwd: root, encoding: 'utf8' });
  return { output, files: JSON.parse(readFileSync(join(root, 'loaded.json'), 'utf8')) };
}

/** The expressions of a file whose types are known. */
function typedExpressions(file, path) {
  return findAll(file.statements, isWorthWatching).flatMap((node) => {
    const type = file.typeOf(node);
    if (String(type) === 'mixed') return [];
    const place = `${path}:${positionOf(node).start.line}`;
    return [{ file, node, place, code: sourceOf(node), type: String(type), isDeclared: type.isDeclared }];
  });
}

/**
 * Changes the files that some programs load, and runs the programs again. Gives the expressions that ran, each with the
 * type of a value that did not fit if there was one, and what the programs printed before and after.
 */
export function watchTypes(root, programs) {
  const before = programs.map((program) => runProgram(root, program));
  const loaded = new Set(before.flatMap(({ files }) => files));
  const paths = [...loaded].filter((path) => path.startsWith(root)).map((path) => path.slice(root.length + 1));
  const project = Project.open(root);
  const watched = paths.flatMap((path) => typedExpressions(project.load(path), path));

  const ids = new Map(watched.map(({ node }, id) => [node, id]));
  for (const file of new Set(watched.map((one) => one.file))) {
    const expressions = file.astQuery().anyExpr();
    expressions
      .where((node) => ids.has(node))
      .replace((node, { text }) => `\\Watched::value(${ids.get(node)}, ${text})`);
  }
  project.save();
  writeFileSync(join(root, 'types.json'), JSON.stringify(watched.map(({ type }) => type)));

  const seen = new Set();
  const after = programs.map((program) => {
    const { output } = runProgram(root, program, [WATCHER]);
    const { ids: ran, misfits } = JSON.parse(readFileSync(join(root, 'seen.json'), 'utf8'));
    for (const id of ran) seen.add(watched[id]);
    for (const [id, misfit] of Object.entries(misfits)) watched[id].misfit = misfit;
    return output;
  });
  return { seen: [...seen], before: before.map(({ output }) => output), after };
}
