import type { KubeObject } from "@hookrig/manifests";
import { quote } from "@hookrig/manifests/internal";
import { refused } from "../api/errors";
import type { ResourceRequest } from "../api/request";
import { Field } from "../fields/field";
import type { Server } from "../server";
import { authorize } from "./authorize";
import { about } from "./question";

/** The plugins CertificateApproval and CertificateSigning: the writer needs a right on the request's signer. */
export function refuseForeignSigner(
  server: Server,
  { resource, subresource, name, user }: ResourceRequest,
  object: KubeObject,
  old: KubeObject,
): void {
  const [now, before] = [Field.of(object), Field.of(old)];
  const isChanged = (path: string) => !now.at(path).sameAs(before.at(path));
  const signs = subresource === "status" && (isChanged("status.certificate") || isChanged("status.conditions"));
  if (!signs && subresource !== "approval") return;
  const verb = signs ? "sign" : "approve";
  const signer = before.at("spec.signerName").text;
  const on = (signerName: string) => about(verb, resource.group, "signers", { name: signerName });
  if (authorize(server, user, on(signer), "needed").allowed) return;
  if (authorize(server, user, on(`${signer.split("/")[0]}/*`)).allowed) return;
  throw refused(resource, name, `user not permitted to ${verb} requests with signerName ${quote(signer)}`);
}
