import type { PhpFile } from 'php-morph';
import { readRoutes } from './edits.js';
import { RouteReader, type RouteGap } from './read-routes.js';
import { describe, listed, type Route } from './route.js';

export { addRoute } from './add-route.js';
export type { RouteGap } from './read-routes.js';
export { removeRoute, type RemoveRouteOptions } from './remove-route.js';
export type { RouteAction, RouteGroup, RouteMethod, RouteOptions, RouteSpec } from './route-code.js';
export type { Route } from './route.js';

export const getRoutes = (file: PhpFile): Route[] => listed(readRoutes(file)).map(describe);

export const getRouteGaps = (file: PhpFile): RouteGap[] => new RouteReader(file).read().gaps;
