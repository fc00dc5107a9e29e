export function backstepProblems(path: string): string[] {
  return path.split("/").includes("..") ? ["must not contain '..'"] : [];
}

export function relativePathProblems(path: string): string[] {
  return [...(path.startsWith("/") ? ["must be a relative path"] : []), ...backstepProblems(path)];
}

/** For a file that the kubelet writes into a volume, where it keeps the names that start with two dots. */
export function filePathProblems(path: string): string[] {
  return [...relativePathProblems(path), ...(/^\.\.(?!\/)/.test(path) ? ["must not start with '..'"] : [])];
}
