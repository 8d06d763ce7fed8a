<?php
require 'Symfony/Component/Console/autoload.php';

use Symfony\Component\Console\Application;
use Symfony\Component\Console\Input\{InputArgument, StringInput};
use Symfony\Component\Console\Output\BufferedOutput;
use Symfony\Component\Console\Style\SymfonyStyle;

putenv('COLUMNS=80');
putenv('LINES=24');
$application = new Application('kitchen', '1.0');
$application->setAutoExit(false);
$application->register('cook')->addArgument('dishes', InputArgument::IS_ARRAY)->addOption('hot')->setCode(function ($input, $output) {
    $style = new SymfonyStyle($input, $output);
    $style->table(['Dish', 'Letters'], array_map(fn ($dish) => ["<info>$dish</info>", strlen($dish)], $input->getArgument('dishes')));
    $style->success('Served.');
    return 0;
});

$output = new BufferedOutput();
foreach (['cook soup salad --hot', 'help cook', 'bake --no-interaction'] as $line) $application->run(new StringInput($line), $output);
echo $output->fetch();
