// One job on the files whose paths come on standard input. Prints how many files it got through, and its peak memory.
import { readFileSync } from 'node:fs';

const METHOD = 'public function benchmarked(): int { return 1; }';

async function ours(lazy, use) {
  const { PhpFile } = await import('php-morph');
  return (path) =>
    use(
      PhpFile.load(path, { lazy })
        .getClasses()
        .find(({ kind }) => kind === 'class'),
    );
}

async function phpParser(use) {
  const { default: Engine } = await import('php-parser');
  const engine = new Engine({ parser: { extractDoc: true }, ast: { withPositions: true } });
  return (path) => use(engine, readFileSync(path, 'utf8'), path);
}

const JOBS = {
  'php-morph parse': () => ours(false, () => {}),
  'php-morph scan': () => ours(true, (found) => found?.getMethodNames()),
  'php-morph edit': () => ours(false, (found) => found?.addMethod(METHOD).end().toBuffer()),
  'php-parser parse': () => phpParser((engine, code, path) => engine.parseCode(code, path)),
  'php-parser lex': () =>
    phpParser(({ lexer }, code) => {
      Object.assign(lexer, { all_tokens: false, comment_tokens: true }).setInput(code);
      while (lexer.lex() !== lexer.EOF);
    }),
};

const job = await JOBS[process.argv[2]]();
let done = 0;
for (const path of readFileSync(0, 'utf8').split('\n')) {
  try {
    job(path);
    done++;
  } catch (error) {
    if (!/ParseError|SyntaxError/.test(error.name)) throw error;
  }
}
console.log(done, process.resourceUsage().maxRSS);
