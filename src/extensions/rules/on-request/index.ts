// Rules that run only when they are named.
import { doctrineAttributes } from './doctrine-attributes.js';
import { nativeTypes } from './native-types.js';
import { phpunitAttributes } from './phpunit-attributes.js';
import { symfonyAttributes } from './symfony-attributes.js';
import { tidyImports } from './tidy-imports.js';

export const RULES_ON_REQUEST = {
  'phpunit-attributes': phpunitAttributes,
  'doctrine-attributes': doctrineAttributes,
  'symfony-attributes': symfonyAttributes,
  'native-types': nativeTypes,
  'tidy-imports': tidyImports,
};
