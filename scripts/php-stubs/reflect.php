<?php
// Prints all that this PHP declares, as JSON. It runs on every version from 7.4 on.

/** Extensions that only the WebAssembly builds have. */
const HOST_EXTENSIONS = ['post_message_to_js', 'wasm_memory_storage'];

/** A type as the list of its alternatives. */
function alternatives(?ReflectionType $type): array
{
    if ($type === null) return [];
    if (!$type instanceof ReflectionNamedType) return array_merge(...array_map('alternatives', $type->getTypes()));
    $name = $type->getName();
    $written = $type->isBuiltin() || in_array($name, ['self', 'static']) ? $name : "\\$name";
    return $type->allowsNull() && !in_array($name, ['mixed', 'null']) ? [$written, 'null'] : [$written];
}

/** A default as source. As in PHP's own stubs, UNKNOWN stands for one that cannot be written. */
function defaultOf(ReflectionParameter $parameter): ?string
{
    if (!$parameter->isOptional() || $parameter->isVariadic()) return null;
    if (!$parameter->isDefaultValueAvailable()) return '\UNKNOWN';
    if ($parameter->isDefaultValueConstant()) {
        $name = $parameter->getDefaultValueConstantName();
        return strpos($name, 'self::') === 0 ? $name : "\\$name";
    }
    $value = $parameter->getDefaultValue();
    if (is_object($value)) return '\UNKNOWN';
    return is_string($value) ? '"' . addcslashes($value, "\0..\37\"\\\$\177..\377") . '"' : json_encode($value, JSON_PRESERVE_ZERO_FRACTION);
}

function describeFunction(ReflectionFunctionAbstract $function): array
{
    $isTentative = PHP_VERSION_ID >= 80100 && $function->hasTentativeReturnType();
    return [
        'name' => $function->name,
        'modifiers' => $function instanceof ReflectionMethod ? Reflection::getModifierNames($function->getModifiers()) : [],
        'parameters' => array_map(fn ($parameter) => [
            'name' => $parameter->name,
            'type' => alternatives($parameter->getType()),
            'byReference' => $parameter->isPassedByReference(),
            'variadic' => $parameter->isVariadic(),
            'default' => defaultOf($parameter),
        ], $function->getParameters()),
        'returns' => alternatives($isTentative ? $function->getTentativeReturnType() : $function->getReturnType()),
        'isTentative' => $isTentative,
    ];
}

function describeConstant(string $name, $value): array
{
    $types = ['integer' => 'int', 'double' => 'float', 'boolean' => 'bool', 'NULL' => 'null'];
    return ['name' => $name, 'type' => $types[gettype($value)] ?? gettype($value), 'value' => is_int($value) ? $value : null];
}

function describeClass(ReflectionClass $class): array
{
    $own = fn (array $members) => array_values(array_filter($members, fn ($member) => $member->class === $class->name));
    $isEnum = PHP_VERSION_ID >= 80100 && $class->isEnum();
    $parent = $class->getParentClass();
    $implied = $parent ? $parent->getInterfaceNames() : [];
    foreach ($class->getInterfaces() as $interface) array_push($implied, ...$interface->getInterfaceNames());
    return [
        'name' => $class->name,
        'keyword' => $isEnum ? 'enum' : ($class->isInterface() ? 'interface' : 'class'),
        'modifiers' => $isEnum || $class->isInterface() ? [] : Reflection::getModifierNames($class->getModifiers()),
        'backing' => $isEnum ? (string) (new ReflectionEnum($class->name))->getBackingType() : '',
        'parent' => $parent ? $parent->name : null,
        'interfaces' => array_values(array_diff($class->getInterfaceNames(), $implied)),
        'constants' => array_map(
            fn ($constant) => describeConstant($constant->name, $constant->getValue()) + ['isCase' => $isEnum && $constant->isEnumCase()],
            $own($class->getReflectionConstants()),
        ),
        'properties' => $isEnum ? [] : array_map(fn ($property) => [
            'name' => $property->name,
            'modifiers' => array_values(array_intersect(
                Reflection::getModifierNames($property->getModifiers()),
                ['public', 'protected', 'private', 'static', 'readonly'],
            )),
            'type' => alternatives($property->getType()),
        ], $own($class->getProperties())),
        'methods' => $isEnum ? [] : array_map('describeFunction', $own($class->getMethods())),
        'memberNames' => array_column(array_merge($class->getMethods(), $class->getProperties(), $class->getReflectionConstants()), 'name'),
    ];
}

$found = ['class' => [], 'function' => [], 'const' => []];
foreach (array_diff(get_loaded_extensions(), HOST_EXTENSIONS) as $extensionName) {
    $extension = new ReflectionExtension($extensionName);
    foreach ($extension->getClasses() as $name => $class) {
        if (strcasecmp($name, $class->name) === 0) $found['class'][] = describeClass($class);
    }
    foreach ($extension->getFunctions() as $function) $found['function'][] = describeFunction($function);
    foreach ($extension->getConstants() as $name => $value) $found['const'][] = describeConstant($name, $value);
}
echo json_encode($found, JSON_THROW_ON_ERROR);
