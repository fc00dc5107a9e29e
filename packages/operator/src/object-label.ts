/** `Pod default/web`, or `Node worker-1`. */
export function objectLabel(kind: string, namespace: string | undefined, name: string): string {
  return `${kind} ${namespace ? `${namespace}/` : ""}${name}`;
}
