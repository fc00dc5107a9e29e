export const RBAC_GROUP = "rbac.authorization.k8s.io";

/** Whether a user may do this to a resource. An absent part is empty, as is the namespace at the cluster's scope. */
export interface ResourceQuestion {
  verb: string;
  group: string;
  /** The plural. */
  resource: string;
  subresource: string;
  namespace: string;
  name: string;
}

/** Likewise for a URL that is no resource's. The verb is the method, in lower case. */
export interface PathQuestion {
  verb: string;
  path: string;
}

export type Question = ResourceQuestion | PathQuestion;

/**
 * Why a question is asked.
 * - `needed`: the request fails on a no.
 * - `held`: it is a right that a written role or binding grants, so its writer must have it. Any part may be `*`.
 * - `optional`: there is another way to a yes, or the answer is only passed on, as by a review.
 */
export type Purpose = "needed" | "held" | "optional";

export type QuestionListener = (question: Question, purpose: Purpose) => void;

export function about(verb: string, group: string, resource: string, more?: Partial<ResourceQuestion>) {
  return { verb, group, resource, subresource: "", namespace: "", name: "", ...more } satisfies ResourceQuestion;
}
