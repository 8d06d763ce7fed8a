// What follows the name of a tag, for each grammar of the tag table.
import type { DocTagBody, DocTagNode, DocType } from './doc-nodes.js';
import type { DocReader } from './doc-reader.js';
import { readParameters, readTemplate, readTemplates, readType } from './parse-type.js';
import type { TagGrammar } from './tag-table.js';
import { isTypeKeyword } from './type-keywords.js';

type TagName = Pick<DocTagNode, 'tag' | 'tool'>;

/** What may stand directly after a type. Anything else shows that only a part of it was understood. */
const TYPE_END = /$|[ \t\r\n$]|&[$.]|\.\.\.\$|[.:;](?:$|[ \t\r\n])/y;
/** `@return Foo or null` does not mean `Foo`. */
const PROSE_UNION = /[ \t]+or[ \t]+(?:null|false|true|bool|boolean|int|integer|float|string|array|object)\b/iy;
const LINE_END = /$|[\r\n]/y;
const VARIABLE_START = /&?[ \t]*(?:\.\.\.[ \t]*)?\$(?!\d)/y;
/** In `@param $this $other` and `@var $this|null`, it is the type. */
const THIS_AS_TYPE = /\$this(?:[ \t]+[$&.]|[ \t]*[|[])/y;

function expectMoreOnLine(reader: DocReader): void {
  if (reader.sees(LINE_END, reader.nextOnLine)) reader.fail();
}

/** Reads a type that a description or a variable may follow. */
export function readWholeType(reader: DocReader): DocType {
  const type = readType(reader);
  return reader.sees(TYPE_END, reader.at) && !reader.sees(PROSE_UNION, reader.at) ? type : reader.fail();
}

function takeTagVariable(reader: DocReader, at: number) {
  const start = reader.takeMatch(VARIABLE_START, at);
  if (start === undefined) return { variable: undefined, isVariadic: false };
  const variable = reader.takeVariable(reader.at - 1) ?? reader.fail();
  // Older docblocks write `$values,...`.
  const isVariadic = reader.takeMatch(/,?\.\.\./y, reader.at) !== undefined || start.includes('...');
  return { variable, isVariadic };
}

/** The type in `@var $post Post`, but not the first word in `@var $post the latest`. */
export function takeTypeAfterVariable(reader: DocReader): DocType | undefined {
  return reader.attempt(() => {
    expectMoreOnLine(reader);
    const type = readWholeType(reader);
    const isWord = type.kind === 'name' && /^(?:[a-z]+|A|An|The)$/.test(type.name) && !isTypeKeyword(type.name);
    return isWord && !reader.sees(/[ \t]*(?:$|[\r\n])/y, reader.at) ? reader.fail() : type;
  });
}

function readVariableTag(reader: DocReader, { tag }: TagName): DocTagBody {
  expectMoreOnLine(reader);
  if (reader.sees(VARIABLE_START) && !reader.sees(THIS_AS_TYPE)) {
    const named = takeTagVariable(reader, reader.next);
    if (reader.sees(/->|\[|::/y, reader.at)) reader.fail();
    // Only `@var` is commonly turned round. After the variable of any other tag comes prose.
    return { kind: 'variable', type: tag === 'var' ? takeTypeAfterVariable(reader) : undefined, ...named };
  }
  const type = readWholeType(reader);
  const named = takeTagVariable(reader, tag === 'var' ? reader.nextOnLine : reader.next);
  // The type of `$row['id']` or `$this->id` is not that of the variable.
  if (named.variable && reader.sees(/->|\[/y, reader.at)) reader.fail();
  return { kind: 'variable', type, ...named };
}

function readTypeTag(reader: DocReader): DocTagBody {
  expectMoreOnLine(reader);
  return { kind: 'type', type: readWholeType(reader) };
}

function readTemplateTag(reader: DocReader): DocTagBody {
  expectMoreOnLine(reader);
  const template = readTemplate(reader);
  return reader.sees(TYPE_END, reader.at) ? { kind: 'template', ...template } : reader.fail();
}

/** Without a tool or an `=`, `@type` is WordPress's tag for a key of an array. */
const isAlias = (reader: DocReader, { tool }: TagName) => tool !== undefined || reader.sees(/\w+[ \t]*=/y);

function readAliasTag(reader: DocReader, name: TagName): DocTagBody {
  if (!isAlias(reader, name)) return readVariableTag(reader, name);
  expectMoreOnLine(reader);
  const alias = reader.takeIdentifier() ?? reader.fail();
  reader.take('=');
  return { kind: 'alias', alias, type: readWholeType(reader) };
}

function readImportTag(reader: DocReader): DocTagBody {
  const imported = reader.takeIdentifier() ?? reader.fail();
  if (!reader.takeWord('from')) reader.fail();
  const from = reader.takeName() ?? reader.fail();
  const alias = reader.takeWord('as') ? (reader.takeIdentifier() ?? reader.fail()) : undefined;
  return { kind: 'import', imported, from, alias };
}

function readMethodTag(reader: DocReader): DocTagBody {
  expectMoreOnLine(reader);
  const readSignature = (isStatic: boolean, before: DocType | undefined): DocTagBody => {
    reader.take('&');
    const method = reader.takeIdentifier() ?? reader.fail();
    const templates = readTemplates(reader);
    const params = readParameters(reader);
    // After a return type in front, a colon starts the description.
    const after = !before && reader.take(':', reader.nextOnLine) ? readWholeType(reader) : undefined;
    return { kind: 'method', isStatic, returns: before ?? after, method, templates, params };
  };
  const readRest = (isStatic: boolean) =>
    reader.attempt(() => readSignature(isStatic, readType(reader))) ?? readSignature(isStatic, undefined);

  reader.takeMatch(/public[ \t]+/y);
  const start = reader.next;
  if (!reader.takeMatch(/static(?=[ \t\r\n]+[^|& \t\r\n])/y)) return readRest(false);
  const body = readRest(true);
  if (body.kind !== 'method' || body.returns) return body;
  // As in PHPStan and phpDocumentor, a `static` that no other type follows is the return type.
  return { ...body, isStatic: false, returns: { kind: 'name', name: 'static', start, end: start + 'static'.length } };
}

function readAssertionTag(reader: DocReader): DocTagBody {
  expectMoreOnLine(reader);
  const isNegated = reader.take('!');
  const isOneWay = reader.take('=') || reader.take('~');
  const type = readWholeType(reader);
  const variable = reader.takeVariable() ?? reader.fail();
  const name = reader.take('->', reader.at) ? (reader.takeIdentifier(reader.at) ?? reader.fail()) : undefined;
  const member = name && { name, isCall: reader.take('()', reader.at) };
  if (reader.sees(/->|::|[[(]/y, reader.at)) reader.fail();
  return { kind: 'assertion', type, isNegated, isOneWay, variable, member };
}

export const BODY_READERS: Partial<Record<TagGrammar, (reader: DocReader, name: TagName) => DocTagBody>> = {
  variable: readVariableTag,
  type: readTypeTag,
  template: readTemplateTag,
  alias: readAliasTag,
  import: readImportTag,
  method: readMethodTag,
  assertion: readAssertionTag,
};

/** The name that a tag with a broken type still declares or describes. */
export function salvageBody(reader: DocReader, grammar: TagGrammar, name: TagName): DocTagBody {
  if (grammar === 'template') {
    const template = reader.takeIdentifier(reader.nextOnLine);
    if (template) return { kind: 'template', name: template, bound: undefined, default: undefined };
  } else if (grammar === 'alias' && isAlias(reader, name)) {
    const alias = reader.takeIdentifier(reader.nextOnLine);
    if (alias) return { kind: 'alias', alias, type: { kind: 'name', name: 'mixed', start: alias.end, end: alias.end } };
  } else if (name.tag.startsWith('param')) {
    // A variable in open parentheses is a callable's own.
    const named = reader.attempt(() => {
      reader.takeMatch(/(?:[^$@()\r\n]|\([^()@\r\n]*\))*?(?=&?(?:\.\.\.)?\$)/y, reader.at);
      const found = takeTagVariable(reader, reader.at);
      return found.variable && !reader.sees(/->|\[/y, reader.at) ? found : reader.fail();
    });
    if (named) return { kind: 'variable', type: undefined, ...named };
  }
  return { kind: 'other' };
}
