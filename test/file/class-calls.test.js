// A file and its one class share these calls, so each is tried on both.
import { PhpFile } from 'php-morph';
import { describe, expect, it } from 'vitest';
import { code, edits } from '../support/edits.js';

const SUIT = code`
  <?php

  use Cards\Ranked;

  #[Pure]
  enum Suit: string implements Ranked
  {
      use Prints;

      const WILD = 'w';

      case Hearts = 'h';
      case Spades = 's';

      public function beats(Suit $other): bool
      {
          return true;
      }
  }
`;

describe.each([
  ['a file', (file) => file],
  ['a class', (file) => file.getClass()],
])('%s', (_, receiverOf) => {
  const suit = () => receiverOf(PhpFile.fromString(SUIT));
  const changes = (name, edit, from, to) =>
    edits(name, (file) => edit(receiverOf(file)), [SUIT, SUIT.replace(from, to)]);

  it.each([
    ['hasTrait', 'Prints', 'Ranked'],
    ['hasImplements', 'Cards\\Ranked', 'Prints'],
    ['hasConstant', 'WILD', 'wild'],
    ['hasCase', 'Hearts', 'WILD'],
    ['hasAttribute', 'Pure', 'Suit'],
  ])('answers %s', (call, present, absent) => {
    const receiver = suit();
    expect([receiver[call](present), receiver[call](absent)]).toEqual([true, false]);
  });

  it('finds its cases and methods', () => {
    expect(
      suit()
        .getCases()
        .map(({ name }) => name),
    ).toEqual(['Hearts', 'Spades']);
    expect(suit().getCase('Spades').text).toBe("case Spades = 's';");
    expect([suit().findCase('Hearts').getValue(), suit().findCase('Clubs')]).toEqual(['h', undefined]);
    expect(() => suit().getCase('Clubs')).toThrow(expect.objectContaining({ name: 'NotFoundError' }));
    expect(suit().getMethodNames()).toEqual(['beats']);
  });

  changes('removes a constant', (owner) => owner.removeConstant('WILD'), "    const WILD = 'w';\n\n", '');
  changes('removes a case', (owner) => owner.removeCase('Hearts'), "    case Hearts = 'h';\n", '');
  changes('removes an attribute', (owner) => owner.removeAttribute('Pure'), '#[Pure]\n', '');
  changes('imports a name', (owner) => owner.addImport('Cards\\Table'), 'Ranked;\n', 'Ranked;\nuse Cards\\Table;\n');
  changes('is renamed', (owner) => owner.rename('Colour'), /Suit/g, 'Colour');
});

it('describes members as specs', () => {
  const file = PhpFile.fromString(SUIT);
  expect(file.getConstant('WILD').toSpec()).toEqual({ name: 'WILD', value: 'w', visibility: null });
  expect(file.getCase('Hearts').toSpec()).toEqual({ name: 'Hearts', value: 'h' });
  expect(file.getMethod('beats').toSpec()).toEqual({
    name: 'beats',
    visibility: 'public',
    parameters: [{ name: 'other', type: '\\Suit' }],
    returns: 'bool',
    body: 'return true;',
  });
});

it('tells which parameters and promoted properties there are', () => {
  const file = PhpFile.fromString('<?php class A { public $a; function __construct(public $b) {} }');
  expect(['a', 'b'].map((name) => file.getMethod('__construct').hasParameter(name))).toEqual([false, true]);
  expect(['a', 'b'].map((name) => file.getProperty(name).isPromoted)).toEqual([false, true]);
});

it('lets a subclass of the file override a call and pass it on', () => {
  class LoggedFile extends PhpFile {
    added = [];
    addMethod(input, options) {
      this.added.push(input.name);
      return super.addMethod(input, options);
    }
  }
  const file = LoggedFile.fromString('<?php class A { private $size; }');
  expect(file.addMethod({ name: 'grow' }).addGetter('size')).toBe(file);
  expect([file.added, file.getMethodNames()]).toEqual([['grow'], ['grow', 'getSize']]);
  expect(file.getMethod('grow').end()).toBe(file);
});
