import type { Codemod } from 'php-morph';

/** Declares strict types in each file that has a class. */
const codemod: Codemod = (file) => {
  if (file.hasClass()) file.setStrictTypes();
};

export default codemod;
