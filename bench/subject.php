<?php

// The jobs of subject.js on nikic/PHP-Parser 4 or 5, and on PHP's own parser.

require 'PhpParser/autoload.php';

use PhpParser\Node\Stmt;

$job = $argv[1];
$factory = new PhpParser\ParserFactory();
$lexer = method_exists($factory, 'create') ? new PhpParser\Lexer\Emulative(['usedAttributes' => ['comments', 'startLine', 'endLine', 'startTokenPos', 'endTokenPos']]) : null;
$parser = $lexer ? new PhpParser\Parser\Php7($lexer) : $factory->createForNewestSupportedVersion();
$printer = new PhpParser\PrettyPrinter\Standard();
$copier = new PhpParser\NodeTraverser();
$copier->addVisitor(new PhpParser\NodeVisitor\CloningVisitor());

function firstClass(array $statements): ?Stmt\Class_
{
    foreach ($statements as $statement) {
        $found = $statement instanceof Stmt\Namespace_ ? firstClass($statement->stmts) : $statement;
        if ($found instanceof Stmt\Class_) {
            return $found;
        }
    }
    return null;
}

$done = 0;
foreach (explode("\n", stream_get_contents(STDIN)) as $path) {
    try {
        $tree = $job === 'native' ? token_get_all(file_get_contents($path), TOKEN_PARSE) : $parser->parse(file_get_contents($path));
    } catch (PhpParser\Error | ParseError) {
        continue;
    }
    $done++;
    $class = $job === 'native' ? null : firstClass($tree);
    if ($class && $job === 'scan') {
        array_map(fn ($method) => (string) $method->name, $class->getMethods());
    } elseif ($class && $job === 'edit') {
        $copy = $copier->traverse($tree);
        $body = [new Stmt\Return_(PhpParser\BuilderHelpers::normalizeValue(1))];
        firstClass($copy)->stmts[] = new Stmt\ClassMethod('benchmarked', ['flags' => 1, 'returnType' => new PhpParser\Node\Identifier('int'), 'stmts' => $body]);
        $printer->printFormatPreserving($copy, $tree, ($lexer ?? $parser)->getTokens());
    }
}
echo $done, ' ', getrusage()['ru_maxrss'];
