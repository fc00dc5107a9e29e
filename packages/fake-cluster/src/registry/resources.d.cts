export function loadResourceTable(): unknown;
