// Writes src/language/check/builtins.json from what each PHP says about itself. Run it when a version of PHP is added.
import { writeFileSync } from 'node:fs';
import { PHP_VERSIONS, wasmPhp } from '../test/php/wasm-php.js';

// These extensions cannot be left out of a build. Some of their functions can, as they depend on the system or the server.
const REFLECT = `<?php
$functions = $constants = [];
foreach (array_filter(['Core', 'standard', 'date', 'pcre', 'SPL', 'hash', 'json', 'random'], 'extension_loaded') as $name) {
    $extension = new ReflectionExtension($name);
    $constants += array_map('gettype', $extension->getConstants());
    foreach ($extension->getFunctions() as $function) {
        $marks = '';
        foreach ($function->getParameters() as $parameter) {
            $marks .= $parameter->isPassedByReference() ? ($parameter->canBePassedByValue() ? '?' : '&') : '-';
            $marks .= $parameter->isPassedByReference() && $parameter->isVariadic() ? '*' : '';
        }
        $functions[$function->name] = rtrim($marks, '-');
    }
}
echo json_encode(compact('functions', 'constants'));`;
const OPTIONAL = /^(dl|chroot|cli_.*|zend_.*|mhash.*|config_get_hash)$/;
const TYPES = { integer: 'int', double: 'float', string: 'string' };

const reports = [];
for (const version of PHP_VERSIONS) reports.push(JSON.parse(await (await wasmPhp(version)).run(REFLECT)));

const append = (lists, key, name) => (lists[key] = lists[key] ? `${lists[key]} ${name}` : name);
const table = { functionsByVersions: {}, referenceMarks: {}, constantsByType: {} };
for (const name of [...new Set(reports.flatMap(({ functions }) => Object.keys(functions)))].sort()) {
  if (OPTIONAL.test(name)) continue;
  const versions = PHP_VERSIONS.filter((_, i) => name in reports[i].functions);
  const last = versions.at(-1) === PHP_VERSIONS.at(-1) ? '' : versions.at(-1);
  append(table.functionsByVersions, `${versions[0]}-${last}`, name);
  const marks = reports.findLast(({ functions }) => name in functions).functions[name];
  if (marks) table.referenceMarks[name] = marks;
}
for (const [name, type] of Object.entries(reports[0].constants).sort()) {
  if (TYPES[type] && reports.every(({ constants }) => constants[name] === type))
    append(table.constantsByType, TYPES[type], name);
}
writeFileSync('src/language/check/builtins.json', `${JSON.stringify(table, null, 2)}\n`);
