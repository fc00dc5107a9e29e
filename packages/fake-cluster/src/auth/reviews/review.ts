import type { KubeObject } from "@hookrig/manifests";
import type { ResourceRequest } from "../../api/request";
import type { Field } from "../../fields/field";
import type { Server } from "../../server";

/** A kind that is answered, and never stored. Validating admission comes just before `answer`. */
export interface Review {
  defaults?(draft: Field): void;
  /** Throws for a bad one. */
  check?(written: KubeObject, server: Server, request: ResourceRequest): void;
  /** Adds what the server knows of a good one. */
  complete?(written: KubeObject, server: Server, request: ResourceRequest): KubeObject;
  answer(asked: KubeObject, server: Server, request: ResourceRequest): object;
}
