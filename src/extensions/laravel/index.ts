import type { ProjectOptions } from 'php-morph';
import { readSchema, type Schema } from './schema/schema.js';
import { toMermaid } from './schema/to-mermaid.js';
import { toText } from './schema/to-text.js';

export type { Column, ForeignKey, Index } from './schema/database.js';
export { relationNameOf, tableNameOf } from './inflect.js';
export { LaravelFile } from './laravel-file.js';
export type { Relation, RelationOptions, RelationType } from './models/relations.js';
export type {
  RemoveRouteOptions,
  Route,
  RouteAction,
  RouteGap,
  RouteGroup,
  RouteMethod,
  RouteOptions,
  RouteSpec,
} from './routes/index.js';
export type { MiddlewareAliasOptions, MiddlewareOptions } from './app/middleware.js';
export type { NewColumn } from './app/new-columns.js';
export type { ScaffoldKind, ScaffoldOptions } from './app/scaffold.js';
export type { Entity, Schema } from './schema/schema.js';

/** An app's tables and relations, from its migrations and models. No PHP runs and no database is opened. */
export const LaravelSchema = {
  /** Replays the migrations. What cannot be known statically is in `log`. */
  get: (options: ProjectOptions = {}): Schema => readSchema(options),
  /** A schema as the source of a Mermaid ER diagram. */
  toMermaid,
  /** A schema's tables and relations as plain text, for a terminal. */
  toText,
};
