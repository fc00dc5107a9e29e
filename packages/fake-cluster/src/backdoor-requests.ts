import type { KubeList, ListQuery, ObjectRef, PropagationPolicy } from "@hookrig/kube-client";
import { type ApiCall, calls } from "@hookrig/kube-client/internal";
import type { KubeObject } from "@hookrig/manifests";
import { requestOf } from "./api/in-process";
import { serve } from "./api/serve";
import type { User } from "./auth/user";
import { andThen, type Eventually } from "./eventually";
import type { Server } from "./server";

interface WriteOptions {
  fieldManager?: string | undefined;
  subresource?: string | undefined;
}

/**
 * The client's calls. They throw an ApiError, honour `failOn` and show in `requests()`. Await each write: it gives a
 * promise if it has to wait for admission.
 */
export class Requests {
  constructor(
    private readonly server: Server,
    private readonly user: User | undefined,
  ) {}

  get(ref: ObjectRef): Eventually<KubeObject> {
    return this.#send(calls.get(ref));
  }

  list(query: ListQuery): Eventually<KubeList> {
    return this.#send(calls.list(query)) as Eventually<unknown> as Eventually<KubeList>;
  }

  create(object: object, { fieldManager, subresource }: WriteOptions = {}): Eventually<KubeObject> {
    return this.#send(Object.assign(calls.create(object), { subresource }), fieldManager);
  }

  update(object: object, { fieldManager, subresource }: WriteOptions = {}): Eventually<KubeObject> {
    return this.#send(calls.update(object, { subresource }), fieldManager);
  }

  patch(
    ref: ObjectRef,
    patch: unknown,
    options: WriteOptions & { type?: "merge" | "json" | "strategic" } = {},
  ): Eventually<KubeObject> {
    const { fieldManager, subresource, type } = options;
    return this.#send(calls.patch(ref, patch, { subresource, type }), fieldManager);
  }

  delete(ref: ObjectRef, options?: { propagationPolicy?: PropagationPolicy }): Eventually<unknown> {
    return this.#send(calls.delete(ref, options));
  }

  #send(call: ApiCall, fieldManager?: string): Eventually<KubeObject> {
    call.params.fieldManager = fieldManager;
    return andThen(serve(this.server, requestOf(this.server, call, this.user)), ({ body }) => body as KubeObject);
  }
}
