// The functions, constants and methods that PHP has given up, and for which no edit is sure to do the same.

/** The names, the version that deprecates them, the one that removes them, and what to use instead. */
export type Retirement = readonly [names: RegExp, deprecated: string, removed: string | undefined, advice: string];

/** Names are matched in small letters. */
export const RETIRED_FUNCTIONS: readonly Retirement[] = [
  [/^mysql_\w+$/, '5.5', '7.0', 'use mysqli or PDO'],
  [/^mssql_\w+$/, '7.0', '7.0', 'use sqlsrv or PDO'],
  [/^(eregi?(_replace)?|spliti?|sql_regcase)$/, '5.3', '7.0', 'use the preg functions'],
  [/^call_user_method(_array)?$/, '5.3', '7.0', 'use call_user_func()'],
  [/^(set_)?magic_quotes_runtime$/, '5.3', '7.0', 'remove the call'],
  [/^(mcrypt_\w+|mdecrypt_generic)$/, '7.1', '7.2', 'use openssl or sodium'],
  [/^(png|jpeg)2wbmp$/, '7.2', '8.0', 'use imagewbmp()'],
  [/^gmp_random$/, '7.2', '8.0', 'use gmp_random_bits()'],
  [/^image2wbmp$/, '7.3', '8.0', 'use imagewbmp()'],
  [/^(fgetss|gzgetss)$/, '7.3', '8.0', 'use strip_tags() on the line'],
  [/^get_magic_quotes_(gpc|runtime)$/, '7.4', '8.0', 'it has been false since PHP 5.4'],
  [/^money_format$/, '7.4', '8.0', 'use NumberFormatter'],
  [/^convert_cyr_string$/, '7.4', '8.0', 'use mb_convert_encoding()'],
  [/^hebrevc$/, '7.4', '8.0', 'use nl2br(hebrev())'],
  [/^restore_include_path$/, '7.4', '8.0', "use ini_restore('include_path')"],
  [/^(ezmlm_hash|ldap_control_paged_result(_response)?)$/, '7.4', '8.0', 'it has no direct successor'],
  [/^libxml_disable_entity_loader$/, '8.0', undefined, 'external entities are off unless a flag asks for them'],
  [/^zip_(open|close|read|entry_\w+)$/, '8.0', undefined, 'use ZipArchive'],
  [/^(gm)?strftime$/, '8.1', undefined, 'use date() or IntlDateFormatter'],
  [/^strptime$/, '8.1', undefined, 'use date_parse_from_format()'],
  [/^date_sun(rise|set)$/, '8.1', undefined, 'use date_sun_info()'],
  [/^mhash(_\w+)?$/, '8.1', undefined, 'use the hash functions'],
  [/^utf8_decode$/, '8.2', undefined, 'mb_convert_encoding() differs from it on broken input'],
  [/^assert_options$/, '8.3', undefined, 'use the setting zend.assertions'],
  [/^lcg_value$/, '8.4', undefined, 'use Random\\Randomizer::getFloat()'],
  [/^mysqli_(kill|ping|refresh)$/, '8.4', undefined, 'send an SQL statement instead'],
  [/^xml_set_object$/, '8.4', undefined, 'pass callables as the handlers'],
];

/** With the functions whose calls other rules replace, but not their names in strings. */
export const RETIRED_CALLBACKS: readonly Retirement[] = [
  ...RETIRED_FUNCTIONS,
  [/^each$/, '7.2', '8.0', 'use foreach'],
  [/^create_function$/, '7.2', '8.0', 'use a closure'],
  [/^utf8_encode$/, '8.2', undefined, 'use mb_convert_encoding()'],
];

export const RETIRED_CONSTANTS: readonly Retirement[] = [
  [/^INTL_IDNA_VARIANT_2003$/, '7.2', '8.0', 'use INTL_IDNA_VARIANT_UTS46'],
  [/^FILTER_FLAG_(SCHEME|HOST)_REQUIRED$/, '7.3', '8.0', 'FILTER_VALIDATE_URL implies it'],
  [/^FILTER_SANITIZE_MAGIC_QUOTES$/, '7.4', '8.0', 'use FILTER_SANITIZE_ADD_SLASHES'],
  [/^FILTER_SANITIZE_STRI(NG|PPED)$/, '8.1', undefined, 'use htmlspecialchars() on output'],
  [/^FILE_(TEXT|BINARY)$/, '8.1', undefined, 'it has no effect'],
  [/^MT_RAND_PHP$/, '8.3', undefined, 'use MT_RAND_MT19937'],
  [/^E_STRICT$/, '8.4', undefined, 'no error has that level'],
  [/^CURLOPT_BINARYTRANSFER$/, '8.4', undefined, 'it has no effect'],
  [/^DATE_RFC7231$/, '8.5', undefined, 'it ignores the time zone'],
];

/** By the method's name in small letters: its class, and the rest as above. */
export const RETIRED_METHODS: ReadonlyMap<string, readonly [owner: string, deprecated: string, advice: string]> =
  new Map([
    ['getclass', ['ReflectionParameter', '8.0', 'use getType()']],
    ['isarray', ['ReflectionParameter', '8.0', 'use getType()']],
    ['iscallable', ['ReflectionParameter', '8.0', 'use getType()']],
    ['isdisabled', ['ReflectionFunction', '8.0', 'it is always false']],
    ['ping', ['mysqli', '8.4', 'send an SQL statement instead']],
    ['attach', ['SplObjectStorage', '8.5', 'use offsetSet()']],
    ['contains', ['SplObjectStorage', '8.5', 'use offsetExists()']],
    ['detach', ['SplObjectStorage', '8.5', 'use offsetUnset()']],
  ]);
