/** The folder of the package, if it is installed. */
export function findNodeJq(): string | undefined;
