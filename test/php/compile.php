<?php

// Reads a JSON list of base64 sources, and prints for each null if PHP compiles it, else why not. Nothing is run.
// A compile error ends the process, so each source is compiled in a child of its own.

$sources = json_decode(stream_get_contents(STDIN));
$folder = sys_get_temp_dir() . '/php-morph-compile-' . getmypid();
mkdir($folder);
$verdicts = [];
foreach ($sources as $i => $source) {
    file_put_contents($path = "$folder/$i.php", base64_decode($source));
    if (pcntl_fork() === 0) {
        $reason = 'PHP gave no reason on line 1';
        register_shutdown_function(function () use ($folder, &$reason) {
            $error = error_get_last();
            $isFatal = $error && $error['type'] & (E_ERROR | E_COMPILE_ERROR | E_PARSE);
            file_put_contents("$folder/verdict", $isFatal ? "{$error['message']} on line {$error['line']}" : $reason);
            posix_kill(getmypid(), SIGKILL);
        });
        // Without a handler, the warning that follows a compile error would hide it.
        set_error_handler(fn () => true);
        try {
            $reason = opcache_compile_file($path) ? '' : $reason;
        } catch (Throwable $error) {
            $reason = "{$error->getMessage()} on line {$error->getLine()}";
        }
        exit;
    }
    pcntl_wait($status);
    $verdicts[] = file_get_contents("$folder/verdict") ?: null;
    unlink($path);
    unlink("$folder/verdict");
}
rmdir($folder);
echo json_encode($verdicts, JSON_INVALID_UTF8_SUBSTITUTE);
