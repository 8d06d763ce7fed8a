// How a conversion to attributes gives up.

/** Why tags cannot become attributes. It is thrown, since it may show at any depth of their arguments. */
export class Obstacle extends Error {}

export function refuse(reason: string): never {
  throw new Obstacle(reason);
}

/** The result of some steps, or the obstacle that stopped them. */
export function orObstacle<T>(steps: () => T): T | Obstacle {
  try {
    return steps();
  } catch (error) {
    if (error instanceof Obstacle) return error;
    throw error;
  }
}
