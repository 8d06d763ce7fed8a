// Rules that run only when they are named.
import { nativeTypes } from './native-types.js';
import { tidyImports } from './tidy-imports.js';

export const RULES_ON_REQUEST = {
  'native-types': nativeTypes,
  'tidy-imports': tidyImports,
};
