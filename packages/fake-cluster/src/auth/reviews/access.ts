import { invalidObject } from "../../api/errors";
import { Field } from "../../fields/field";
import { authorize } from "../authorize";
import type { Question } from "../question";
import { textsAt } from "../rules";
import type { Review } from "./review";
import { checkSelectors, describeIgnoredSelectors } from "./selectors";

const SELF = "SelfSubjectAccessReview";

/** SubjectAccessReview, and its forms for oneself and for one namespace. */
export const accessReview: Review = {
  check(written, _, { resource, namespace }) {
    const root = Field.of(written);
    const spec = root.at("spec");
    const [ofResource, ofPath] = [spec.at("resourceAttributes"), spec.at("nonResourceAttributes")];
    const shownPath = { Path: ofPath.at("path").text, Verb: ofPath.at("verb").text };
    if (ofResource.exists && ofPath.exists) {
      ofPath.invalid("cannot be specified in combination with resourceAttributes", shownPath);
    } else if (!ofResource.exists && !ofPath.exists) {
      ofResource.invalid("exactly one of nonResourceAttributes or resourceAttributes must be specified", null);
    }
    if (resource.kind !== SELF && !spec.at("user").exists && spec.at("groups").isEmpty) {
      spec.at("user").invalid("at least one of user or group must be specified");
    }
    checkSelectors(ofResource);
    const metadata = root.at("metadata");
    if (metadata.members().some(([key, member]) => key !== "managedFields" && key !== "namespace" && !member.isEmpty)) {
      metadata.invalid(resource.namespaced ? "must be empty except for namespace" : "must be empty");
    }
    if (resource.namespaced) {
      const named = ofResource.at("namespace");
      if (ofResource.exists && named.text !== namespace) named.invalid("must match metadata.namespace");
      if (ofPath.exists) ofPath.invalid("disallowed on this kind of request", shownPath);
    }
    // By now the server has lost the kind, and names the group alone.
    if (root.errors.length > 0) throw invalidObject({ group: resource.group, kind: "" }, "", root.errors);
  },

  answer(asked, server, request) {
    const spec = Field.of(asked).at("spec");
    const user =
      asked.kind === SELF ? request.user : { username: spec.at("user").text, groups: textsAt(spec, "groups") };
    const { allowed, reason } = authorize(server, user, questionIn(spec));
    const evaluationError = describeIgnoredSelectors(spec.at("resourceAttributes"));
    return { ...asked, status: { allowed, ...(reason && { reason }), ...(evaluationError && { evaluationError }) } };
  },
};

function questionIn(spec: Field): Question {
  const ofResource = spec.at("resourceAttributes");
  const text = (key: string) => (ofResource.exists ? ofResource : spec.at("nonResourceAttributes")).at(key).text;
  if (!ofResource.exists) return { verb: text("verb"), path: text("path") };
  return {
    verb: text("verb"),
    group: text("group"),
    resource: text("resource"),
    subresource: text("subresource"),
    namespace: text("namespace"),
    name: text("name"),
  };
}
