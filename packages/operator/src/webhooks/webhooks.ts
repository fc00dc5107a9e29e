import type { Json, JsonObject } from "@hookrig/core";
import type { FakeCluster } from "@hookrig/fake-cluster";
import { backdoor } from "@hookrig/fake-cluster/internal";
import { clone, didYouMean, InputError, isObject, toJson } from "@hookrig/manifests/internal";
import type { InstalledHook } from "../hook/installed-hook";
import type { ModuleState } from "../module/state";
import { admit, denial } from "./admission";
import { convert, failure } from "./conversion";
import { SERVICES } from "./manifests";
import { MissedReviews } from "./missed-reviews";
import { type ReviewType, readReview } from "./read-review";
import { Registration } from "./registration";
import type { FailedReview, ReviewRunner } from "./review-runner";
import { type Routes, routesOf, webhookId } from "./routes";
import { ReviewTimeout } from "./time-limit";

const OPERATIONS = ["CREATE", "UPDATE", "DELETE", "CONNECT"];

const IN_A_MODULE =
  "addon-operator accepts webhook bindings, but never registers them. The rig serves them as shell-operator would, with no values, so deploy the hook under one, such as Deckhouse's webhook-handler. To test it as it runs there, name no module, and give its crds.";

/** The operator's two webhook servers, for all the hooks of a module. */
export class Webhooks {
  readonly registration: Registration;
  readonly missed: MissedReviews;
  readonly #module: ModuleState;
  readonly #routes: Routes;
  readonly #runner: ReviewRunner;
  readonly #namespace: string;

  constructor(hooks: readonly InstalledHook[], module: ModuleState, runner: ReviewRunner, namespace = "operator") {
    if (module.operator !== "shell-operator") module.cautions.warn(IN_A_MODULE);
    this.#module = module;
    this.#routes = routesOf(hooks, module.cautions);
    this.#runner = runner;
    this.#namespace = namespace;
    this.registration = new Registration(module, this.#routes, namespace);
    this.missed = new MissedReviews(hooks, module, this.#routes);
  }

  get hasHadReview(): boolean {
    return this.#runner.hasHadReview;
  }

  /** From here on, the cluster sends its reviews to the hooks. */
  start(cluster: FakeCluster): Promise<void> {
    this.missed.atStart();
    for (const type of ["admission", "conversion"] as const) {
      if (this.#routes[type].size === 0) continue;
      backdoor(cluster).serveReviews({ namespace: this.#namespace, name: SERVICES[type] }, (review, path) =>
        this.serve(type, path, review).catch(leaveTimeoutToCaller),
      );
    }
    return this.registration.write();
  }

  /** For a test: `name` is that of a validating or mutating binding, or of a CRD. */
  async review(name: string, given: unknown): Promise<JsonObject> {
    if (typeof name !== "string" || !isObject(given))
      throw new InputError('review takes a name and a review, as in review("check.example.com", {request: {…}}).');
    const review = toJson(given, "review") as JsonObject;
    const type = typeOf(review);
    if (type === "admission" ? !this.#routes.admission.has(webhookId(name)) : !this.#routes.conversion.has(name))
      throw this.#noRoute(name, type);
    if (type === "admission") this.#checkOperation(review);
    try {
      return await this.serve(type, type === "admission" ? `/hooks/${webhookId(name)}` : `/${name}`, review);
    } catch (error) {
      if (error instanceof ReviewTimeout) error.handToTest();
      throw error;
    }
  }

  /** Answers a review that is posted to a path of one of the servers. */
  async serve(type: ReviewType, path: string, review: Json): Promise<JsonObject> {
    if (this.#runner.isClosed) throw new InputError("The rig is closed, so its hook answers no more reviews.");
    const { request, repeated } = readReview(review, type, (message) => this.#module.cautions.warn(message));
    const response = await (type === "admission" ? this.#admit(path, request) : this.#convert(path, request));
    return clone({ ...repeated, response: { uid: request.uid, ...response } }) as JsonObject;
  }

  takeFailures(): FailedReview[] {
    return this.#runner.failures.splice(0);
  }

  async close(): Promise<void> {
    this.registration.stop();
    await this.#runner.close();
  }

  async #admit(path: string, request: JsonObject): Promise<object> {
    const [configuration = "", ...rest] = path.split("/").filter(Boolean);
    const id = rest.join("/");
    const route = configuration === "hooks" && this.#routes.admission.get(id);
    if (route) return admit(route, request, this.#runner, this.#module.cautions);
    return denial(500, `handle AdmissionReview: no hook found for '${configuration}' '${id}'`);
  }

  async #convert(path: string, request: JsonObject): Promise<object> {
    const crdName = path.replace(/^\//, "");
    const links = this.#routes.conversion.get(crdName);
    if (links) return convert(crdName, links, request, this.#runner, this.#module.cautions);
    return failure(`Conversion ${crdName} to ${request.desiredAPIVersion} was not successful`);
  }

  #checkOperation({ request }: JsonObject): void {
    const operation = isObject(request) && request.operation;
    if (typeof operation !== "string" || OPERATIONS.includes(operation)) return;
    this.#module.cautions.doubt(
      `review.request.operation: no API server sends ${JSON.stringify(operation)}. Write one of ${OPERATIONS.join(", ")}.`,
    );
  }

  #noRoute(name: string, type: ReviewType): InputError {
    const bindings = [...this.#routes.admission.values()].map(({ binding }) => binding.name);
    const crds = [...this.#routes.conversion.keys()];
    const known = [
      bindings.length > 0 ? ` An AdmissionReview goes to one of: ${bindings.join(", ")}.` : "",
      crds.length > 0 ? ` A ConversionReview, which has a desiredAPIVersion, goes to a CRD: ${crds.join(", ")}.` : "",
    ];
    const [kind, names] = type === "admission" ? ["AdmissionReview", bindings] : ["ConversionReview", crds];
    return new InputError(
      `review: no hook found for the ${kind} to ${JSON.stringify(name)}.${known.join("")}${didYouMean(name, names)}`,
    );
  }
}

/** The operator has no answer by then. The API server's own timer ends the call, under its `failurePolicy`. */
function leaveTimeoutToCaller(error: unknown): Promise<never> {
  if (error instanceof ReviewTimeout) return new Promise(() => {});
  throw error;
}

/** The operator reads a key in any case of letters. */
function typeOf({ kind, request }: JsonObject): ReviewType {
  const keys = Object.keys(isObject(request) ? request : {});
  const converts = kind === "ConversionReview" || keys.some((key) => key.toLowerCase() === "desiredapiversion");
  return converts ? "conversion" : "admission";
}
