<?php
// What reflection cannot tell about PHP's own symbols. Each docblock goes to the symbol or member of the same name,
// whose signature comes from PHP, so none is repeated here. Run write.js after a change.
//
// A type has to hold from PHP 7.4 on, for every call that PHP 8 does not refuse by throwing.
// In a condition, a flag stands as its number: 2 is ARRAY_FILTER_USE_KEY for array_filter().

// Iteration

/**
 * @template-covariant TKey
 * @template-covariant TValue
 */
interface Traversable {}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @extends Traversable<TKey, TValue>
 */
interface Iterator
{
    /** @return TValue */
    function current();

    /** @return TKey|null */
    function key();
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @extends Traversable<TKey, TValue>
 */
interface IteratorAggregate
{
    /** @return Traversable<TKey, TValue> */
    function getIterator();
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TSend
 * @template-covariant TReturn
 * @implements Iterator<TKey, TValue>
 */
class Generator
{
    /** @return TValue|null */
    function current() {}

    /** @return TKey|null */
    function key() {}

    /**
     * @param TSend $value
     * @return TValue|null
     */
    function send() {}

    /** @return TValue|null */
    function throw() {}

    /** @return TReturn */
    function getReturn() {}
}

/**
 * @template TKey
 * @template TValue
 */
interface ArrayAccess
{
    /**
     * @param TKey $offset
     * @return TValue|null
     */
    function offsetGet();

    /**
     * @param TKey|null $offset
     * @param TValue $value
     */
    function offsetSet();
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @extends Iterator<TKey, TValue>
 */
interface OuterIterator {}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @extends Iterator<TKey, TValue>
 */
interface RecursiveIterator {}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @extends Iterator<TKey, TValue>
 */
interface SeekableIterator {}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable = Traversable
 * @implements OuterIterator<TKey, TValue>
 */
class IteratorIterator
{
    /** @param Traversable<TKey, TValue> $iterator */
    function __construct() {}

    /** @return TValue|null */
    function current() {}

    /** @return TKey|null */
    function key() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable = Traversable
 * @extends IteratorIterator<TKey, TValue, TIterator>
 */
class FilterIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function __construct() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable = Traversable
 * @extends IteratorIterator<TKey, TValue, TIterator>
 */
class LimitIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function __construct() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable = Traversable
 * @extends IteratorIterator<TKey, TValue, TIterator>
 */
class InfiniteIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function __construct() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable = Traversable
 * @extends IteratorIterator<TKey, TValue, TIterator>
 */
class NoRewindIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function __construct() {}

    /** @return TValue|null */
    function current() {}

    /** @return TKey|null */
    function key() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable = Traversable
 * @extends IteratorIterator<TKey, TValue, TIterator>
 */
class CachingIterator
{
    /** @param Iterator<TKey, TValue> $iterator */
    function __construct() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable = Traversable
 * @extends IteratorIterator<TKey, TValue, TIterator>
 */
class AppendIterator
{
    /** @return TValue|null */
    function current() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable = Traversable
 * @extends FilterIterator<TKey, TValue, TIterator>
 */
class CallbackFilterIterator
{
    /**
     * @param Iterator<TKey, TValue> $iterator
     * @param callable(TValue, TKey, Iterator<TKey, TValue>): mixed $callback
     */
    function __construct() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable = Traversable
 * @extends FilterIterator<TKey, TValue, TIterator>
 * @implements RecursiveIterator<TKey, TValue>
 */
class RecursiveFilterIterator
{
    /** @param RecursiveIterator<TKey, TValue> $iterator */
    function __construct() {}
}

/**
 * @template-covariant TKey
 * @template-covariant TValue
 * @template TIterator of Traversable = Traversable
 * @extends CallbackFilterIterator<TKey, TValue, TIterator>
 * @implements RecursiveIterator<TKey, TValue>
 */
class RecursiveCallbackFilterIterator {}

/**
 * @template TIterator of Traversable
 * @implements OuterIterator<mixed, (TIterator is RecursiveDirectoryIterator ? SplFileInfo|string : mixed)>
 */
class RecursiveIteratorIterator
{
    /** @param TIterator $iterator */
    function __construct() {}

    /** @return (TIterator is RecursiveDirectoryIterator ? SplFileInfo|string|null : mixed) */
    function current() {}
}

/**
 * @template TKey
 * @template TValue
 * @implements SeekableIterator<TKey, TValue>
 * @implements ArrayAccess<TKey, TValue>
 */
class ArrayIterator
{
    /** @param array<TKey, TValue>|object $array */
    function __construct() {}

    /** @return TValue|null */
    function current() {}

    /** @return TValue|null */
    function offsetGet() {}

    /** @return TKey|null */
    function key() {}

    /** @return array<TKey, TValue> */
    function getArrayCopy() {}

    /** @param callable(TValue, TValue): mixed $callback */
    function uasort() {}

    /** @param callable(TKey, TKey): mixed $callback */
    function uksort() {}
}

/**
 * @template TKey
 * @template TValue
 * @extends ArrayIterator<TKey, TValue>
 * @implements RecursiveIterator<TKey, TValue>
 */
class RecursiveArrayIterator {}

/**
 * @template TKey
 * @template TValue
 * @param iterable<TKey, TValue> $iterator
 * @return ($preserve_keys is false ? list<TValue> : (TKey is array-key ? array<TKey, TValue> : array<array-key, TValue>))
 */
function iterator_to_array() {}

// Structures

/**
 * @template TKey
 * @template TValue
 * @implements IteratorAggregate<TKey, TValue>
 * @implements ArrayAccess<TKey, TValue>
 */
class ArrayObject
{
    /** @return TValue|null */
    function offsetGet() {}

    /** @return array<TKey, TValue> */
    function getArrayCopy() {}

    /** @return array<TKey, TValue> */
    function exchangeArray() {}

    /** @return ArrayIterator<TKey, TValue> */
    function getIterator() {}

    /** @param callable(TValue, TValue): mixed $callback */
    function uasort() {}

    /** @param callable(TKey, TKey): mixed $callback */
    function uksort() {}
}

/**
 * @template TValue
 * @implements Iterator<int, TValue>
 * @implements ArrayAccess<int, TValue>
 */
class SplDoublyLinkedList
{
    /** @return TValue */
    function pop() {}

    /** @return TValue */
    function shift() {}

    /** @return TValue */
    function top() {}

    /** @return TValue */
    function bottom() {}

    /** @return TValue */
    function offsetGet() {}

    /** @return TValue|null */
    function current() {}
}

/**
 * @template TValue
 * @extends SplDoublyLinkedList<TValue>
 */
class SplQueue
{
    /** @return TValue */
    function dequeue() {}
}

/**
 * @template TValue
 * @extends SplDoublyLinkedList<TValue>
 */
class SplStack {}

/**
 * @template TValue
 * @implements Iterator<int, TValue>
 */
class SplHeap
{
    /** @return TValue */
    function extract() {}

    /** @return TValue */
    function top() {}

    /** @return TValue|null */
    function current() {}
}

/**
 * @template TValue
 * @extends SplHeap<TValue>
 */
class SplMinHeap {}

/**
 * @template TValue
 * @extends SplHeap<TValue>
 */
class SplMaxHeap {}

/**
 * @template TPriority
 * @template TValue
 * @implements Iterator<int, TValue|TPriority|array{data: TValue, priority: TPriority}>
 */
class SplPriorityQueue
{
    /** @return TValue|TPriority|array{data: TValue, priority: TPriority} */
    function extract() {}

    /** @return TValue|TPriority|array{data: TValue, priority: TPriority} */
    function top() {}
}

/**
 * @template TValue
 * @implements IteratorAggregate<int, TValue|null>
 * @implements ArrayAccess<int, TValue|null>
 */
class SplFixedArray
{
    /** @return TValue|null */
    function offsetGet() {}

    /** @return list<TValue|null> */
    function toArray() {}

    /** @return Iterator<int, TValue|null> */
    function getIterator() {}
}

/**
 * @template TObject of object
 * @template TData
 * @implements SeekableIterator<int, TObject>
 * @implements ArrayAccess<TObject, TData>
 */
class SplObjectStorage
{
    /** @return TObject */
    function current() {}

    /** @return TData|null */
    function offsetGet() {}

    /** @return TData|null */
    function getInfo() {}
}

/**
 * @template TKey of object
 * @template TValue
 * @implements IteratorAggregate<TKey, TValue>
 * @implements ArrayAccess<TKey, TValue>
 */
class WeakMap
{
    /** @return TValue */
    function offsetGet() {}

    /** @return Iterator<TKey, TValue> */
    function getIterator() {}
}

/** @template-covariant T of object */
class WeakReference
{
    /**
     * @template TObject of object
     * @param TObject $object
     * @return WeakReference<TObject>
     */
    function create() {}

    /** @return T|null */
    function get() {}
}

// Files

/**
 * @template-covariant TKey = int
 * @template-covariant TValue = DirectoryIterator
 * @implements SeekableIterator<TKey, TValue>
 */
class DirectoryIterator
{
    /** @return TValue */
    function current() {}

    /** @return TKey */
    function key() {}
}

/** @extends DirectoryIterator<string, SplFileInfo|string> */
class FilesystemIterator {}

/** @implements RecursiveIterator<string, SplFileInfo|string> */
class RecursiveDirectoryIterator
{
    /** @return static */
    function getChildren() {}
}

/**
 * @implements RecursiveIterator<int, string|array|false>
 * @implements SeekableIterator<int, string|array|false>
 */
class SplFileObject {}

/** @return resource|false */
function fopen() {}

/** @return resource|false */
function popen() {}

/** @return resource|false */
function tmpfile() {}

/** @return resource|false */
function opendir() {}

/** @return resource|false */
function fsockopen() {}

/** @return resource|false */
function pfsockopen() {}

/** @return resource|false */
function proc_open() {}

/** @return resource|false */
function gzopen() {}

/** @return resource|false */
function stream_socket_client() {}

/** @return resource|false */
function stream_socket_server() {}

/** @return resource|false */
function stream_socket_accept() {}

/** @return resource */
function stream_context_create() {}

/** @return resource */
function stream_context_get_default() {}

/** @return list<string>|false */
function file() {}

/** @return list<string>|false */
function glob() {}

/** @return list<string>|false */
function scandir() {}

/** @return list<string|null>|false */
function fgetcsv() {}

/** @return list<string|null> */
function str_getcsv() {}

/** @return ($flags is 15 ? array<string, string> : ($flags is 1|2|4|8 ? string : array<string, string>|string)) */
function pathinfo() {}

// Closures and enums

class Closure
{
    /**
     * @template TClosure of Closure
     * @param TClosure $closure
     * @return TClosure|null
     */
    function bind() {}

    /** @return static|null */
    function bindTo() {}
}

interface UnitEnum
{
    /** @return list<static> */
    function cases();
}

interface Throwable
{
    /** @return list<array<string, mixed>> */
    function getTrace();
}

class Exception
{
    /** @return list<array<string, mixed>> */
    function getTrace() {}
}

class Error
{
    /** @return list<array<string, mixed>> */
    function getTrace() {}
}

/**
 * @template TResult
 * @param callable(mixed...): TResult $callback
 * @return TResult
 */
function call_user_func() {}

/**
 * @template TResult
 * @param callable(mixed...): TResult $callback
 * @return TResult
 */
function call_user_func_array() {}

/**
 * @template TResult
 * @param callable(mixed...): TResult $callback
 * @return TResult
 */
function forward_static_call() {}

/**
 * @template TResult
 * @param callable(mixed...): TResult $callback
 * @return TResult
 */
function forward_static_call_array() {}

/** @return list<mixed> */
function func_get_args() {}

/** @return list<array<string, mixed>> */
function debug_backtrace() {}

/** @param (callable(string): mixed)|null $callback */
function spl_autoload_register() {}

/** @param (callable(Throwable): mixed)|null $callback */
function set_exception_handler() {}

// Dates

class DateTime
{
    /** @return $this */
    function add() {}

    /** @return $this */
    function sub() {}

    /** @return $this */
    function setDate() {}

    /** @return $this */
    function setISODate() {}

    /** @return $this */
    function setTime() {}

    /** @return $this */
    function setTimestamp() {}

    /** @return $this */
    function setTimezone() {}

    /** @return $this|false */
    function modify() {}

    /** @return DateTime */
    function createFromImmutable() {}

    /** @return static */
    function createFromInterface() {}
}

class DateTimeImmutable
{
    /** @return static */
    function add() {}

    /** @return static */
    function sub() {}

    /** @return static */
    function setDate() {}

    /** @return static */
    function setISODate() {}

    /** @return static */
    function setTime() {}

    /** @return static */
    function setTimestamp() {}

    /** @return static */
    function setTimezone() {}

    /** @return static */
    function createFromInterface() {}

    /** @return static|false */
    function modify() {}

    /** @return DateTimeImmutable */
    function createFromMutable() {}
}

class DateTimeZone
{
    /** @return list<string> */
    function listIdentifiers() {}
}

/**
 * @template-covariant TDate of DateTimeInterface
 * @implements IteratorAggregate<int, (TDate is DateTimeImmutable ? DateTimeImmutable : DateTimeInterface)>
 */
class DatePeriod
{
    /** @param TDate|string $start */
    function __construct() {}

    /** @return Iterator<int, (TDate is DateTimeImmutable ? DateTimeImmutable : DateTimeInterface)> */
    function getIterator() {}
}

/** @return ($as_float is true ? float : string) */
function microtime() {}

// XML

/**
 * @template-covariant TNode = DOMNode|DOMNameSpaceNode
 * @implements IteratorAggregate<int, TNode>
 */
class DOMNodeList
{
    /** @return TNode|null */
    function item() {}

    /** @return Iterator<int, TNode> */
    function getIterator() {}
}

/**
 * @template-covariant TNode of DOMNode = DOMNode
 * @implements IteratorAggregate<string, TNode>
 */
class DOMNamedNodeMap
{
    /** @return TNode|null */
    function item() {}

    /** @return TNode|null */
    function getNamedItem() {}

    /** @return TNode|null */
    function getNamedItemNS() {}

    /** @return Iterator<string, TNode> */
    function getIterator() {}
}

class DOMNode
{
    /** @var DOMNodeList<DOMNode> */
    public $childNodes;

    /** @var DOMNamedNodeMap<DOMAttr>|null */
    public $attributes;

    /** @return DOMNode|false */
    function cloneNode() {}
}

class DOMDocument
{
    /** @return DOMNodeList<DOMElement> */
    function getElementsByTagName() {}

    /** @return DOMNodeList<DOMElement> */
    function getElementsByTagNameNS() {}

    /** @return DOMElement|false */
    function createElement() {}

    /** @return DOMElement|false */
    function createElementNS() {}

    /** @return DOMAttr|false */
    function createAttribute() {}

    /** @return DOMAttr|false */
    function createAttributeNS() {}

    /** @return DOMCdataSection|false */
    function createCDATASection() {}

    /** @return DOMNode|false */
    function importNode() {}
}

class DOMElement
{
    /** @return DOMNodeList<DOMElement> */
    function getElementsByTagName() {}

    /** @return DOMNodeList<DOMElement> */
    function getElementsByTagNameNS() {}
}

class DOMXPath
{
    /** @return DOMNodeList<DOMNode|DOMNameSpaceNode>|false */
    function query() {}
}

/** @implements RecursiveIterator<string, SimpleXMLElement> */
class SimpleXMLElement
{
    /** @return list<SimpleXMLElement>|false|null */
    function xpath() {}
}

/** @return list<LibXMLError> */
function libxml_get_errors() {}

// Reflection

/** @template-covariant T of object */
class ReflectionClass
{
    /** @var class-string<T> */
    public $name;

    /** @param class-string<T>|T $objectOrClass */
    function __construct() {}

    /** @return class-string<T> */
    function getName() {}

    /** @return T */
    function newInstance() {}

    /** @return T */
    function newInstanceWithoutConstructor() {}

    /** @return T */
    function newLazyGhost() {}

    /** @return T */
    function newLazyProxy() {}

    /** @return T|null */
    function newInstanceArgs() {}

    /** @return list<ReflectionMethod> */
    function getMethods() {}

    /** @return list<ReflectionProperty> */
    function getProperties() {}

    /** @return list<ReflectionClassConstant> */
    function getReflectionConstants() {}

    /** @return array<string, mixed> */
    function getConstants() {}

    /** @return array<string, mixed> */
    function getDefaultProperties() {}

    /** @return array<string, ReflectionClass<object>> */
    function getInterfaces() {}

    /** @return array<string, ReflectionClass<object>> */
    function getTraits() {}

    /** @return list<class-string> */
    function getInterfaceNames() {}

    /** @return list<class-string> */
    function getTraitNames() {}

    /** @return array<string, string> */
    function getTraitAliases() {}

    /**
     * @template TAttribute of object
     * @param class-string<TAttribute>|null $name
     * @return list<ReflectionAttribute<TAttribute>>
     */
    function getAttributes() {}
}

/**
 * @template-covariant T of object
 * @extends ReflectionClass<T>
 */
class ReflectionObject
{
    /** @param T $object */
    function __construct() {}
}

/**
 * @template-covariant T of UnitEnum
 * @extends ReflectionClass<T>
 */
class ReflectionEnum
{
    /** @param class-string<T>|T $objectOrClass */
    function __construct() {}

    /** @return list<ReflectionEnumUnitCase> */
    function getCases() {}
}

/** @template-covariant T of object */
class ReflectionAttribute
{
    /** @return T */
    function newInstance() {}
}

class ReflectionFunctionAbstract
{
    /** @return list<ReflectionParameter> */
    function getParameters() {}

    /** @return array<string, mixed> */
    function getStaticVariables() {}

    /** @return array<string, mixed> */
    function getClosureUsedVariables() {}

    /** @return ReflectionNamedType|ReflectionUnionType|ReflectionIntersectionType|null */
    function getReturnType() {}

    /** @return ReflectionNamedType|ReflectionUnionType|ReflectionIntersectionType|null */
    function getTentativeReturnType() {}

    /**
     * @template TAttribute of object
     * @param class-string<TAttribute>|null $name
     * @return list<ReflectionAttribute<TAttribute>>
     */
    function getAttributes() {}
}

class ReflectionProperty
{
    /** @return ReflectionNamedType|ReflectionUnionType|ReflectionIntersectionType|null */
    function getType() {}

    /**
     * @template TAttribute of object
     * @param class-string<TAttribute>|null $name
     * @return list<ReflectionAttribute<TAttribute>>
     */
    function getAttributes() {}
}

class ReflectionParameter
{
    /** @return ReflectionNamedType|ReflectionUnionType|ReflectionIntersectionType|null */
    function getType() {}

    /**
     * @template TAttribute of object
     * @param class-string<TAttribute>|null $name
     * @return list<ReflectionAttribute<TAttribute>>
     */
    function getAttributes() {}
}

class ReflectionClassConstant
{
    /**
     * @template TAttribute of object
     * @param class-string<TAttribute>|null $name
     * @return list<ReflectionAttribute<TAttribute>>
     */
    function getAttributes() {}
}

class ReflectionUnionType
{
    /** @return list<ReflectionNamedType|ReflectionIntersectionType> */
    function getTypes() {}
}

class ReflectionIntersectionType
{
    /** @return list<ReflectionNamedType> */
    function getTypes() {}
}

class ReflectionExtension
{
    /** @return array<string, ReflectionClass<object>> */
    function getClasses() {}

    /** @return array<string, ReflectionFunction> */
    function getFunctions() {}

    /** @return list<string> */
    function getClassNames() {}
}

class Reflection
{
    /** @return list<string> */
    function getModifierNames() {}
}

class PhpToken
{
    /** @return list<static> */
    function tokenize() {}
}

/** @return list<string|array{int, string, int}> */
function token_get_all() {}

/**
 * @template T of object
 * @param T $object
 * @return class-string<T>
 */
function get_class() {}

/** @return class-string */
function get_called_class() {}

/** @return class-string|false */
function get_parent_class() {}

/** @return array<string, class-string>|false */
function class_implements() {}

/** @return array<string, class-string>|false */
function class_parents() {}

/** @return array<string, class-string>|false */
function class_uses() {}

/** @return list<string> */
function get_declared_classes() {}

/** @return list<string> */
function get_declared_interfaces() {}

/** @return list<string> */
function get_declared_traits() {}

/** @return list<string> */
function get_class_methods() {}

/** @return list<string> */
function get_included_files() {}

/** @return list<string> */
function get_loaded_extensions() {}

// Arrays: reading

/**
 * @template TValue
 * @param array<array-key, TValue> $array
 * @return list<TValue>
 */
function array_values() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return list<TKey>
 */
function array_keys() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return TKey|null
 */
function array_key_first() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return TKey|null
 */
function array_key_last() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return TValue|null
 */
function array_first() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return TValue|null
 */
function array_last() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $haystack
 * @return TKey|false
 */
function array_search() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return ($num is 1 ? TKey : TKey|list<TKey>)
 */
function array_rand() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param callable(TValue, TKey): mixed $callback
 * @return TValue|null
 */
function array_find() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param callable(TValue, TKey): mixed $callback
 * @return TKey|null
 */
function array_find_key() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param callable(TValue, TKey): mixed $callback
 */
function array_any() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param callable(TValue, TKey): mixed $callback
 */
function array_all() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @template TInitial
 * @template TResult
 * @param array<TKey, TValue> $array
 * @param callable(mixed, TValue): TResult $callback
 * @param TInitial $initial
 * @return TInitial|TResult
 */
function array_reduce() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue>|object $array
 * @return ($array is array ? TValue|false : mixed)
 */
function current() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue>|object $array
 * @return ($array is array ? TValue|false : mixed)
 */
function pos() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue>|object $array
 * @return ($array is array ? TKey|null : int|string|null)
 */
function key() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue>|object $array
 * @param-out ($array is list ? list<TValue> : ($array is array ? array<TKey, TValue> : object)) $array
 * @return ($array is array ? TValue|false : mixed)
 */
function reset() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue>|object $array
 * @param-out ($array is list ? list<TValue> : ($array is array ? array<TKey, TValue> : object)) $array
 * @return ($array is array ? TValue|false : mixed)
 */
function end() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue>|object $array
 * @param-out ($array is list ? list<TValue> : ($array is array ? array<TKey, TValue> : object)) $array
 * @return ($array is array ? TValue|false : mixed)
 */
function next() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue>|object $array
 * @param-out ($array is list ? list<TValue> : ($array is array ? array<TKey, TValue> : object)) $array
 * @return ($array is array ? TValue|false : mixed)
 */
function prev() {}

/**
 * @template T
 * @param T $value
 * @param T ...$values
 * @return ($value is array ? mixed : T)
 */
function min() {}

/**
 * @template T
 * @param T $value
 * @param T ...$values
 * @return ($value is array ? mixed : T)
 */
function max() {}

// Arrays: making

/**
 * @template TKey of array-key
 * @template TValue
 * @template TResult
 * @param array<TKey, TValue> $array
 * @param (callable(TValue, mixed...): TResult)|null $callback
 * @return ($callback is null ? array : ($array is list ? list<TResult> : array<TKey|int, TResult>))
 */
function array_map() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param (callable(($mode is 2 ? TKey : TValue), TKey): mixed)|null $callback
 * @return array<TKey, TValue>
 */
function array_filter() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> ...$arrays
 * @return (TKey is int ? list<TValue> : (TKey is string ? array<TKey, TValue> : array<array-key, TValue>))
 */
function array_merge() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param array<TKey, TValue> ...$replacements
 * @return array<TKey, TValue>
 */
function array_replace() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return ($preserve_keys is false ? (TKey is int ? list<TValue> : (TKey is string ? array<TKey, TValue> : array<array-key, TValue>)) : array<TKey, TValue>)
 */
function array_slice() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return ($preserve_keys is false ? (TKey is int ? list<TValue> : (TKey is string ? array<TKey, TValue> : array<array-key, TValue>)) : array<TKey, TValue>)
 */
function array_reverse() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_unique() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_diff() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_diff_key() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_diff_assoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_diff_ukey() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_diff_uassoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_udiff() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_udiff_assoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_udiff_uassoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_intersect() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_intersect_key() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_intersect_assoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_intersect_ukey() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_intersect_uassoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_uintersect() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_uintersect_assoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>
 */
function array_uintersect_uassoc() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<array-key, TValue>
 */
function array_change_key_case() {}

/**
 * @template TValue
 * @param array<array-key, TValue> $values
 * @return array<array-key, TValue>
 */
function array_combine() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<array-key, TKey>
 */
function array_flip() {}

/**
 * @template TValue
 * @param TValue $value
 * @return ($start_index is 0 ? list<TValue> : array<int, TValue>)
 */
function array_fill() {}

/**
 * @template TValue
 * @param TValue $value
 * @return array<array-key, TValue>
 */
function array_fill_keys() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @template TNew
 * @param array<TKey, TValue> $array
 * @param TNew $value
 * @return ($array is list ? list<TValue|TNew> : array<TKey|int, TValue|TNew>)
 */
function array_pad() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return ($preserve_keys is false ? list<list<TValue>> : list<array<TKey, TValue>>)
 */
function array_chunk() {}

/**
 * @template TValue
 * @param array<array-key, TValue> $array
 * @return ($column_key is null ? ($index_key is null ? list<TValue> : array<array-key, TValue>) : ($index_key is null ? list<mixed> : array<array-key, mixed>))
 */
function array_column() {}

/** @return array<array-key, int> */
function array_count_values() {}

/** @return ($start is int ? ($end is int ? ($step is int ? list<int> : list<int|float>) : list<int|float>) : list<int|float|string>) */
function range() {}

/** @return array<string, mixed> */
function compact() {}

// Arrays: changing in place

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out ($array is list ? list<TValue> : array<TKey, TValue>) $array
 * @return TValue|null
 */
function array_pop() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out (TKey is int ? list<TValue> : (TKey is string ? array<TKey, TValue> : array<array-key, TValue>)) $array
 * @return TValue|null
 */
function array_shift() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @template TNew
 * @param array<TKey, TValue> $array
 * @param TNew ...$values
 * @param-out ($array is list ? list<TValue|TNew> : array<TKey|int, TValue|TNew>) $array
 */
function array_push() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @template TNew
 * @param array<TKey, TValue> $array
 * @param TNew ...$values
 * @param-out ($array is list ? list<TValue|TNew> : array<TKey|int, TValue|TNew>) $array
 */
function array_unshift() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out ($replacement is array{} ? (TKey is int ? list<TValue> : (TKey is string ? array<TKey, TValue> : array<array-key, TValue>)) : array) $array
 * @return (TKey is int ? list<TValue> : (TKey is string ? array<TKey, TValue> : array<array-key, TValue>))
 */
function array_splice() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out list<TValue> $array
 */
function sort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out list<TValue> $array
 */
function rsort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out list<TValue> $array
 */
function shuffle() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out array<TKey, TValue> $array
 */
function asort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out array<TKey, TValue> $array
 */
function arsort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out array<TKey, TValue> $array
 */
function ksort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out array<TKey, TValue> $array
 */
function krsort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out array<TKey, TValue> $array
 */
function natsort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param-out array<TKey, TValue> $array
 */
function natcasesort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param callable(TValue, TValue): mixed $callback
 * @param-out list<TValue> $array
 */
function usort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param callable(TValue, TValue): mixed $callback
 * @param-out array<TKey, TValue> $array
 */
function uasort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @param callable(TKey, TKey): mixed $callback
 * @param-out array<TKey, TValue> $array
 */
function uksort() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue>|object $array
 * @param callable(TValue, TKey, mixed): mixed $callback
 */
function array_walk() {}

// Strings and numbers

/** @return list<string> */
function explode() {}

/** @return list<string> */
function str_split() {}

/** @return list<string> */
function mb_str_split() {}

/** @return list<string>|false */
function mb_split() {}

/**
 * @param-out int $count
 * @return ($subject is array ? array : string)
 */
function str_replace() {}

/**
 * @param-out int $count
 * @return ($subject is array ? array : string)
 */
function str_ireplace() {}

/** @return ($string is array ? array<array-key, string> : string) */
function substr_replace() {}

/** @return ($format is 0 ? int : array<int, string>|int) */
function str_word_count() {}

/** @param-out float $percent */
function similar_text() {}

/** @param-out array<array-key, string|array> $result */
function parse_str() {}

/** @return ($component is -1 ? array{scheme?: string, host?: string, port?: int, user?: string, pass?: string, path?: string, query?: string, fragment?: string}|false : ($component is 2 ? int|false|null : ($component is 0|1|3|4|5|6|7 ? string|false|null : array|string|int|false|null))) */
function parse_url() {}

/** @return ($return is true ? string : bool) */
function print_r() {}

/** @return ($return is true ? string : null) */
function var_export() {}

/** @return ($operator is null ? int : bool) */
function version_compare() {}

/** @return ($num is float ? float : int|float) */
function abs() {}

/** @param-out ($flags is 0 ? array<array-key, string> : array) $matches */
function preg_match() {}

/** @param-out ($flags is 0|1|2 ? array<array-key, array<array-key, string>> : array<array-key, array>) $matches */
function preg_match_all() {}

/** @return ($flags is 0|1|2|3 ? list<string>|false : list<string|array{string, int}>|false) */
function preg_split() {}

/**
 * @template TKey of array-key
 * @template TValue
 * @param array<TKey, TValue> $array
 * @return array<TKey, TValue>|false
 */
function preg_grep() {}

/**
 * @param-out int $count
 * @return ($subject is array ? array<array-key, string>|null : string|null)
 */
function preg_replace() {}

/**
 * @param-out int $count
 * @return ($subject is array ? array<array-key, string>|null : string|null)
 */
function preg_filter() {}

/**
 * @param-out int $count
 * @return ($subject is array ? array<array-key, string>|null : string|null)
 */
function preg_replace_callback_array() {}

/**
 * @param callable(($flags is 0 ? array<array-key, string> : array)): mixed $callback
 * @param-out int $count
 * @return ($subject is array ? array<array-key, string>|null : string|null)
 */
function preg_replace_callback() {}
