import { badRequest, pathSegmentProblems } from "@hookrig/kube-client/internal";
import type { KubeObject } from "@hookrig/manifests";
import { quote } from "@hookrig/manifests/internal";
import { conflict, invalidObject, notFound } from "../../api/errors";
import type { ResourceRequest } from "../../api/request";
import { edited, Field } from "../../fields/field";
import { withMetadata } from "../../json";
import { groupOf } from "../../registry/resource";
import type { Server } from "../../server";
import type { Review } from "../reviews/review";
import { textsAt } from "../rules";
import { serviceAccountUsername } from "../user";
import { API_AUDIENCE, type Bindings, type Reference, writeToken } from "./jwt";

const TOKEN_REQUEST = { group: "authentication.k8s.io", kind: "TokenRequest" };
const HOUR = 3600;
/** The kubelet asks for this odd lifetime, and its Pod's token is then good for a year. */
const KUBELET_LIFETIME = HOUR + 7;
const YEAR = 365 * 24 * HOUR;

/** A POST to `serviceaccounts/NAME/token`. */
export const tokenRequest: Review = {
  defaults: (draft) => void draft.ensure("spec").fill({ expirationSeconds: HOUR }),

  check(written, server, { namespace, name }) {
    const root = Field.of(written);
    const refuseFaults = (shownName: string) => {
      if (root.errors.length > 0) throw invalidObject(TOKEN_REQUEST, shownName, root.errors);
    };
    if ((written.metadata.name || name) !== name) {
      root.at("metadata.name").invalid("must match the service account name if specified");
    }
    refuseFaults(name);
    const { uid } = stored(server, "ServiceAccount", namespace, name).metadata;
    if ((written.metadata.uid || uid) !== uid) {
      const cause = `the UID in the token request (${written.metadata.uid}) does not match the UID of the service account (${uid})`;
      throw conflict({ group: TOKEN_REQUEST.group, plural: TOKEN_REQUEST.kind }, name, cause);
    }
    const lifetime = root.at("spec.expirationSeconds");
    const seconds = lifetime.number ?? HOUR;
    if (seconds < 600) lifetime.invalid("may not specify a duration less than 10 minutes");
    if (seconds > 2 ** 32) lifetime.invalid("may not specify a duration larger than 2^32 seconds");
    refuseFaults("");
  },

  complete(written, server, { namespace, name }) {
    const { uid } = stored(server, "ServiceAccount", namespace, name).metadata;
    return edited(withMetadata(written, { name, uid, creationTimestamp: server.timestamp() }), (draft) => {
      if (draft.at("spec.audiences").isEmpty) draft.at("spec").set("audiences", [API_AUDIENCE]);
      draft.set("status", { token: "", expirationTimestamp: null });
    });
  },

  answer(asked, server, request) {
    const { namespace, name } = request;
    const spec = Field.of(asked).at("spec");
    const bindings = spec.at("boundObjectRef").exists ? bindingsOf(server, request, spec.at("boundObjectRef")) : {};
    const [aud, lifetime] = [textsAt(spec, "audiences"), spec.at("expirationSeconds").number ?? HOUR];
    const isExtended = bindings.pod && lifetime === KUBELET_LIFETIME && aud.every((one) => one === API_AUDIENCE);
    const now = Math.floor(server.settings.clock.now().getTime() / 1000);
    const serviceaccount = { name, uid: asked.metadata.uid };
    const token = writeToken({
      aud,
      exp: now + (isExtended ? YEAR : lifetime),
      iat: now,
      iss: API_AUDIENCE,
      jti: server.identities.uid(TOKEN_REQUEST.kind, name),
      "kubernetes.io": { namespace, ...bindings, serviceaccount, ...(isExtended && { warnafter: now + lifetime }) },
      nbf: now,
      sub: serviceAccountUsername(namespace, name),
    });
    return { ...asked, status: { token, expirationTimestamp: server.timestamp(lifetime) } };
  },
};

function bindingsOf(server: Server, request: ResourceRequest, reference: Field): Bindings {
  const [apiVersion, kind, name, uid] = ["apiVersion", "kind", "name", "uid"].map((key) => reference.at(key).text) as [
    string,
    string,
    string,
    string,
  ];
  const group = groupOf(apiVersion);
  if (group !== "" || !["Pod", "Secret", "Node"].includes(kind)) {
    throw badRequest(`cannot bind token to object of type ${group === "" ? "/" : ""}${apiVersion}, Kind=${kind}`);
  }
  const object = stored(server, kind, kind === "Node" ? "" : request.namespace, name);
  const node = kind === "Pod" ? nodeOfPod(server, object, request.name) : undefined;
  if (uid !== "" && uid !== object.metadata.uid) {
    const cause = `the UID in the bound object reference (${uid}) does not match the UID in record. The object might have been deleted and then recreated`;
    throw conflict({ group, plural: kind }, name, cause);
  }
  return { ...(node && { node }), [kind.toLowerCase()]: { name, uid: object.metadata.uid } };
}

/** Throws unless the Pod runs under that account. */
function nodeOfPod(server: Server, pod: KubeObject, account: string): Reference | undefined {
  const spec = Field.of(pod).at("spec");
  if (account !== (spec.at("serviceAccountName").text || (server.isFixture(pod) ? "default" : ""))) {
    throw badRequest(
      `cannot bind token for serviceaccount ${quote(account)} to pod running with different serviceaccount name.`,
    );
  }
  const name = spec.at("nodeName").text;
  return name === "" ? undefined : { name, uid: server.store.get("Node", "", name)?.metadata.uid };
}

function stored({ store }: Server, kind: string, namespace: string, name: string): KubeObject {
  if (name === "") throw badRequest("Name parameter required.");
  const problems = pathSegmentProblems(name);
  if (problems.length > 0) throw badRequest(`Name parameter invalid: ${quote(name)}: ${problems.join(";")}`);
  const object = store.get(kind, namespace, name);
  if (!object) throw notFound({ group: "", plural: `${kind.toLowerCase()}s` }, name);
  return object;
}
