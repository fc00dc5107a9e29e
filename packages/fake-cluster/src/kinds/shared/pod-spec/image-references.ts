const HOST = /^((?!-)[-a-z0-9]+(?<!-)(\.(?!-)[-a-z0-9]+(?<!-))*|\[[a-f0-9:]+\])(:\d+)?$/i;
const PATH_PART = /^[a-z0-9]+(([._]|__|-+)[a-z0-9]+)*$/;
const DIGEST = /^(sha256:[a-f0-9]{64}|sha384:[a-f0-9]{96}|sha512:[a-f0-9]{128})$/;

/** Whether an image has the tag `latest`, said or implied. What is no valid reference has no tag at all. */
export function isLatest(image: string): boolean {
  const [, name = "", tag, digest] = /^([^@]*?)(?::([^:/@]*))?(?:@(.*))?$/s.exec(image) ?? [];
  if (tag === undefined ? digest !== undefined : tag !== "latest") return false;
  if ((digest !== undefined && !DIGEST.test(digest)) || /^[a-f0-9]{64}$/.test(image)) return false;
  const [first = "", ...rest] = name.split("/");
  const hasHost = rest.length > 0 && (first === "localhost" || /[.:A-Z]/.test(first)) && HOST.test(first);
  const path = hasHost ? rest : [first, ...rest];
  // A lone name stands for one under `library/`.
  const length = path.join("/").length + (rest.length === 0 ? "library/".length : 0);
  return length <= 255 && path.every((part) => PATH_PART.test(part));
}
