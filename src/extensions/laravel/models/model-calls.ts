import { PhpFile, type PhpValue } from 'php-morph';
import { tableNameOf } from '../inflect.js';
import { ModelList, ModelName, addCasts, castArrays, setTimestamps, usesTimestamps } from './model-settings.js';
import { addRelation, relationsOf, type Relation, type RelationOptions } from './relations.js';

type Names = (string | readonly string[])[];

/** The calls for an Eloquent model. Each edits the form that the model has: property, `casts()` method or attribute. */
export class ModelCalls extends PhpFile {
  /** The names that this file lists in `fillable`. */
  getFillable(): string[] {
    return new ModelList(this, 'fillable').get();
  }

  /** Adds the names that `fillable` lacks, and makes the list if there is none. */
  addFillable(...names: Names): this {
    return this.edit(() => new ModelList(this, 'fillable').add(names.flat()));
  }

  /** Removes names from `fillable`, if they are there. */
  removeFillable(...names: Names): this {
    return this.edit(() => new ModelList(this, 'fillable').remove(names.flat()));
  }

  /** Empties `fillable`, if the model has it. */
  clearFillable(): this {
    return this.edit(() => new ModelList(this, 'fillable').clear());
  }

  /** The names that this file lists in `guarded`. */
  getGuarded(): string[] {
    return new ModelList(this, 'guarded').get();
  }

  /** Adds the names that `guarded` lacks, and makes the list if there is none. */
  addGuarded(...names: Names): this {
    return this.edit(() => new ModelList(this, 'guarded').add(names.flat()));
  }

  /** Removes names from `guarded`, if they are there. */
  removeGuarded(...names: Names): this {
    return this.edit(() => new ModelList(this, 'guarded').remove(names.flat()));
  }

  /** Empties `guarded`, if the model has it. */
  clearGuarded(): this {
    return this.edit(() => new ModelList(this, 'guarded').clear());
  }

  /** The names that this file lists in `hidden`. */
  getHidden(): string[] {
    return new ModelList(this, 'hidden').get();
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

  /** The names that this file lists in `visible`. */
  getVisible(): string[] {
    return new ModelList(this, 'visible').get();
  }

  /** Adds the names that `visible` lacks, and makes the list if there is none. */
  addVisible(...names: Names): this {
    return this.edit(() => new ModelList(this, 'visible').add(names.flat()));
  }

  /** Removes names from `visible`, if they are there. */
  removeVisible(...names: Names): this {
    return this.edit(() => new ModelList(this, 'visible').remove(names.flat()));
  }

  /** Empties `visible`, if the model has it. */
  clearVisible(): this {
    return this.edit(() => new ModelList(this, 'visible').clear());
  }

  /** The names that this file lists in `appends`. */
  getAppends(): string[] {
    return new ModelList(this, 'appends').get();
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

  /** Lets every column be mass assigned, by an empty `guarded`. */
  unguard(): this {
    return this.edit(() => new ModelList(this.clearGuarded(), 'guarded').create([]));
  }

  /** The casts of the property and of the method, by column. */
  getCasts(): Record<string, PhpValue> {
    return Object.fromEntries(
      castArrays(this).flatMap((array) => array.keys().map((key) => [String(key), array.get(key)!])),
    );
  }

  /** Sets casts by column. A model with none gets the method from Laravel 11 on, and the property before. */
  addCasts(casts: Readonly<Record<string, PhpValue>>): this {
    return this.edit(() => addCasts(this, casts));
  }

  /** Removes the casts of columns, if they are there. */
  removeCasts(...columns: Names): this {
    return this.edit(() =>
      castArrays(this).forEach((array) => columns.flat().forEach((column) => array.remove(column))),
    );
  }

  /** Removes all casts. */
  clearCasts(): this {
    return this.edit(() => castArrays(this).forEach((array) => array.clear()));
  }

  /** The table that the model names or, if it names none, the one that Laravel derives from its class. */
  getTable(): string {
    return new ModelName(this, 'table', 'Table').get() ?? tableNameOf(this.getClassName());
  }

  /** Names the table. */
  setTable(name: string): this {
    return this.edit(() => new ModelName(this, 'table', 'Table').set(name));
  }

  /** The connection that the model names, or `undefined`. */
  getConnection(): string | undefined {
    return new ModelName(this, 'connection', 'Connection').get();
  }

  /** Names the connection. */
  setConnection(name: string): this {
    return this.edit(() => new ModelName(this, 'connection', 'Connection').set(name));
  }

  /** Whether Eloquent keeps `created_at` and `updated_at`, as it does unless the model says no. */
  getTimestamps(): boolean {
    return usesTimestamps(this);
  }

  /** Turns timestamps on or off. The property is public, as it has to be. */
  setTimestamps(isOn: boolean): this {
    return this.edit(() => setTimestamps(this, isOn));
  }

  /** The methods that return a relation. */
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
