export function pathSegments(path: string): string[] {
  return path.split(/(?<!\\)\./).map((key) => key.replace(/\\(.)/g, "$1"));
}
