import { PhpFile, type PhpValue } from 'php-morph';
import { withImportsTidied } from '../unused-imports.js';
import { MassAssignment } from './mass-assignment.js';
import { addCasts, castsOf, removeCasts } from './model-casts.js';
import { ModelList } from './model-list.js';
import { connectionOf, setName, setTimestamps, tableOf, usesTimestamps } from './model-settings.js';
import { addRelation, relationsOf, type Relation, type RelationOptions } from './relations.js';
import { addVisible, removeVisible } from './visibility.js';

type Names = (string | readonly string[])[];

/** The calls for an Eloquent model. Each edits the form that the model has: property, `casts()` method or attribute. */
export class ModelCalls extends PhpFile {
  /** The names in `fillable`, inherited ones too. */
  getFillable(): string[] {
    return new ModelList(this, 'fillable').state.names;
  }

  /** Opens columns to mass assignment. Does nothing if an empty `fillable` leaves them open already. */
  addFillable(...names: Names): this {
    return this.edit(() => new MassAssignment(this).addFillable(names.flat()));
  }

  /** Removes names from `fillable`. Throws if they would stay open, or others would open. */
  removeFillable(...names: Names): this {
    return this.edit(() => new MassAssignment(this).removeFillable(names.flat()));
  }

  /** Empties `fillable`, if the model has it. Throws if that would open the other columns. */
  clearFillable(): this {
    return this.edit(() => new MassAssignment(this).clearFillable());
  }

  /** The names in `guarded`, inherited ones too. */
  getGuarded(): string[] {
    return new ModelList(this, 'guarded').state.names;
  }

  /** Closes columns to mass assignment. Does nothing if all are guarded, and throws for one in `fillable`. */
  addGuarded(...names: Names): this {
    return this.edit(() => new MassAssignment(this).addGuarded(names.flat()));
  }

  /** Removes names from `guarded`, if they are there. */
  removeGuarded(...names: Names): this {
    return this.edit(() => new MassAssignment(this).removeGuarded(names.flat()));
  }

  /** Empties `guarded`, if the model has it. Throws if Eloquent's default would keep every column closed. */
  clearGuarded(): this {
    return this.edit(() => new MassAssignment(this).clearGuarded());
  }

  /** The names in `hidden`, inherited ones too. */
  getHidden(): string[] {
    return new ModelList(this, 'hidden').state.names;
  }

  /** Adds the names that `hidden` lacks, and makes the list if there is none. */
  addHidden(...names: Names): this {
    return this.edit(() => new ModelList(this, 'hidden').add(names.flat()));
  }

  /** Removes names from `hidden`, if they are there. */
  removeHidden(...names: Names): this {
    return this.edit(() => new ModelList(this, 'hidden').remove(names.flat()));
  }

  /** Empties `hidden`, if the model has it. */
  clearHidden(): this {
    return this.edit(() => new ModelList(this, 'hidden').clear());
  }

  /** The names in `visible`, inherited ones too. */
  getVisible(): string[] {
    return new ModelList(this, 'visible').state.names;
  }

  /** Adds the names that `visible` lacks, and makes the list if there is none. */
  addVisible(...names: Names): this {
    return this.edit(() => addVisible(this, names.flat()));
  }

  /** Removes names from `visible`, if they are there. Throws for the last, since an empty list shows all. */
  removeVisible(...names: Names): this {
    return this.edit(() => removeVisible(this, names.flat()));
  }

  /** Empties `visible`, if the model has it. */
  clearVisible(): this {
    return this.edit(() => new ModelList(this, 'visible').clear());
  }

  /** The names in `appends`, inherited ones too. */
  getAppends(): string[] {
    return new ModelList(this, 'appends').state.names;
  }

  /** Adds the names that `appends` lacks, and makes the list if there is none. */
  addAppends(...names: Names): this {
    return this.edit(() => new ModelList(this, 'appends').add(names.flat()));
  }

  /** Removes names from `appends`, if they are there. */
  removeAppends(...names: Names): this {
    return this.edit(() => new ModelList(this, 'appends').remove(names.flat()));
  }

  /** Empties `appends`, if the model has it. */
  clearAppends(): this {
    return this.edit(() => new ModelList(this, 'appends').clear());
  }

  /** Lets every column be mass assigned, by an empty `guarded`. Throws if the model has a `fillable`. */
  unguard(): this {
    return this.edit(() => new MassAssignment(this).unguard());
  }

  /** The casts of the property and of the method by column, inherited ones too. */
  getCasts(): Record<string, PhpValue> {
    return castsOf(this);
  }

  /** Sets casts by column. A model with none gets the method from Laravel 11 on, and the property before. */
  addCasts(casts: Readonly<Record<string, PhpValue>>): this {
    return this.edit(() => addCasts(this, casts));
  }

  /** Removes the casts of columns, if they are there. */
  removeCasts(...columns: Names): this {
    return this.edit(() => withImportsTidied(this, () => removeCasts(this, columns.flat())));
  }

  /** Removes all casts. */
  clearCasts(): this {
    return this.edit(() => withImportsTidied(this, () => removeCasts(this)));
  }

  /** The table that the model names or inherits, or else the one that Laravel derives from its class. */
  getTable(): string {
    return tableOf(this);
  }

  /** Sets the name of the model's database table. */
  setTable(name: string): this {
    return this.edit(() => setName(this, 'table', name));
  }

  /** The connection that the model names or inherits, or `undefined`. */
  getConnection(): string | undefined {
    return connectionOf(this);
  }

  /** Sets the name of the model's database connection. */
  setConnection(name: string): this {
    return this.edit(() => setName(this, 'connection', name));
  }

  /** Whether Eloquent keeps `created_at` and `updated_at`, as it does unless the model says no. */
  getTimestamps(): boolean {
    return usesTimestamps(this);
  }

  /** Turns timestamps on or off. The property is public, as it has to be. */
  setTimestamps(isOn: boolean): this {
    return this.edit(() => setTimestamps(this, isOn));
  }

  /** The methods that return a relation: the model's own, then those of its traits and parents. */
  getRelations(): Relation[] {
    return relationsOf(this);
  }

  /** Adds a `hasOne` relation, named as Laravel would. Does nothing if the model has it. */
  hasOne(model: string, options: RelationOptions<'hasOne'> = {}): this {
    return this.edit(() => addRelation(this, 'hasOne', model, options));
  }

  /** Adds a `hasMany` relation, named as Laravel would. Does nothing if the model has it. */
  hasMany(model: string, options: RelationOptions<'hasMany'> = {}): this {
    return this.edit(() => addRelation(this, 'hasMany', model, options));
  }

  /** Adds a `belongsTo` relation, named as Laravel would. Does nothing if the model has it. */
  belongsTo(model: string, options: RelationOptions<'belongsTo'> = {}): this {
    return this.edit(() => addRelation(this, 'belongsTo', model, options));
  }

  /** Adds a `belongsToMany` relation, named as Laravel would. Does nothing if the model has it. */
  belongsToMany(model: string, options: RelationOptions<'belongsToMany'> = {}): this {
    return this.edit(() => addRelation(this, 'belongsToMany', model, options));
  }

  /** Adds a `morphOne` relation, named as Laravel would. Does nothing if the model has it. */
  morphOne(model: string, options: RelationOptions<'morphOne'> = {}): this {
    return this.edit(() => addRelation(this, 'morphOne', model, options));
  }

  /** Adds a `morphMany` relation, named as Laravel would. Does nothing if the model has it. */
  morphMany(model: string, options: RelationOptions<'morphMany'> = {}): this {
    return this.edit(() => addRelation(this, 'morphMany', model, options));
  }

  /** Adds a `morphToMany` relation, named as Laravel would. Does nothing if the model has it. */
  morphToMany(model: string, options: RelationOptions<'morphToMany'> = {}): this {
    return this.edit(() => addRelation(this, 'morphToMany', model, options));
  }

  /** Adds a `morphedByMany` relation, named as Laravel would. Does nothing if the model has it. */
  morphedByMany(model: string, options: RelationOptions<'morphedByMany'> = {}): this {
    return this.edit(() => addRelation(this, 'morphedByMany', model, options));
  }

  /** Adds a `hasOneThrough` relation. The model in between is the second argument, or `through` in the options. */
  hasOneThrough(
    model: string,
    through: string | (RelationOptions<'hasOneThrough'> & { through: string }),
    options: RelationOptions<'hasOneThrough'> = {},
  ): this {
    return this.edit(() =>
      addRelation(this, 'hasOneThrough', model, typeof through === 'string' ? { ...options, through } : { ...through }),
    );
  }

  /** Adds a `hasManyThrough` relation. The model in between is the second argument, or `through` in the options. */
  hasManyThrough(
    model: string,
    through: string | (RelationOptions<'hasManyThrough'> & { through: string }),
    options: RelationOptions<'hasManyThrough'> = {},
  ): this {
    return this.edit(() =>
      addRelation(
        this,
        'hasManyThrough',
        model,
        typeof through === 'string' ? { ...options, through } : { ...through },
      ),
    );
  }

  /** Adds a `morphTo` relation. Its name is the class's with `able`, unless one is given. */
  morphTo(name?: string, options: RelationOptions<'morphTo'> = {}): this {
    return this.edit(() => addRelation(this, 'morphTo', undefined, { name, ...options }));
  }
}
