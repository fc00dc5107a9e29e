import { pathSegmentProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { requireThat } from "../shared/field-checks/basic";
import { followsIfSet } from "../shared/field-checks/pointers";

/** An object of any kind, as a backend or as the parameters of a class. */
export function checkReference(reference: Field): void {
  followsIfSet(reference.at("apiGroup"), subdomainProblems);
  requireThat(reference.at("kind"), pathSegmentProblems);
  requireThat(reference.at("name"), pathSegmentProblems);
}
