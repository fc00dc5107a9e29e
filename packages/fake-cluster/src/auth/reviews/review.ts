import type { KubeObject } from "@hookrig/manifests";
import type { ResourceRequest } from "../../api/request";
import type { Field } from "../../fields/field";
import type { Server } from "../../server";

/** A kind that is answered, and never stored. Validating admission comes between `check` and `answer`. */
export interface Review {
  defaults?(draft: Field): void;
  /** Throws for a bad one. Gives the object if it has completed it. */
  check?(written: KubeObject, server: Server, request: ResourceRequest): KubeObject | undefined;
  answer(asked: KubeObject, server: Server, request: ResourceRequest): object;
}
