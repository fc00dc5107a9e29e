import type { Purpose, Question } from "@hookrig/fake-cluster/internal";

/** One thing that an account has to be allowed. Any part but the namespace may be `*`. */
export interface Permission {
  verb: string;
  group: string;
  /** With its subresource, as a rule spells it: `pods/status`. A URL that is no resource's starts with a slash. */
  resource: string;
  /** Empty where a Role will not do. */
  namespace: string;
  /** Empty for any. */
  name: string;
}

/** These verbs give away another's rights, so they keep the name. Any other name is only that of a test's object. */
export const KEEPS_NAME = ["bind", "impersonate", "approve", "sign", "attest"];

export function permissionFor(question: Question, purpose: Purpose): Permission {
  const { verb } = question;
  if ("path" in question) return { verb, group: "", resource: question.path, namespace: "", name: "" };
  const { group, resource, subresource, namespace, name } = question;
  return {
    verb,
    group,
    resource: subresource ? `${resource}/${subresource}` : resource,
    // The server takes a Namespace to lie in itself, but a Role there would come and go with it.
    namespace: purpose !== "held" && group === "" && resource === "namespaces" ? "" : namespace,
    name: purpose === "held" || KEEPS_NAME.includes(verb) ? name : "",
  };
}

export function isOfPath({ resource }: Permission): boolean {
  return resource.startsWith("/");
}

/** Whether an account that has `wide` has `narrow` too. */
export function covers(wide: Permission, narrow: Permission): boolean {
  return (
    isOfPath(wide) === isOfPath(narrow) &&
    (["verb", "group", "resource"] as const).every((part) => wide[part] === "*" || wide[part] === narrow[part]) &&
    (["namespace", "name"] as const).every((part) => wide[part] === "" || wide[part] === narrow[part])
  );
}
