// `hidden` wins over `visible`, and an empty `visible` shows all.
import type { PhpFile } from 'php-morph';
import { conflict, runTimeConflict } from './model-file.js';
import { ModelList } from './model-list.js';

export function addVisible(file: PhpFile, names: string[]): void {
  const hidden = new ModelList(file, 'hidden').state;
  const name = names.find((one) => hidden.names.includes(one));
  if (name !== undefined)
    throw conflict(file, `${name} is in $hidden, which wins over $visible. Use removeHidden first.`, hidden.property);
  const hider = names.length > 0 && hidden.changes.adderOf(names);
  if (hider) throw runTimeConflict(file, hider, 'hide the name');
  new ModelList(file, 'visible').add(names);
}

export function removeVisible(file: PhpFile, names: string[]): void {
  const list = new ModelList(file, 'visible');
  const { isEmpty: wasEmpty, isSurelyFilled: wasFilled } = list.state;
  list.remove(names);
  if (!wasEmpty && (list.state.isEmpty || (wasFilled && !list.state.isSurelyFilled)))
    throw conflict(file, 'An empty $visible shows every column. Use addHidden, or clearVisible if that is meant.');
}
