import { requestedOrganizations } from "../../kinds/certificates/request";
import { forbidden, type Plugin } from "./plugin";

const CLIENT_SIGNER = "kubernetes.io/kube-apiserver-client";

export const certificateSubjectRestriction: Plugin = {
  validate(write) {
    const { endpoint, object, old } = write;
    if (endpoint !== "CertificateSigningRequest.certificates.k8s.io" || old) return;
    if (object.at("spec.signerName").text !== CLIENT_SIGNER) return;
    if (requestedOrganizations(object.at("spec.request").text).includes("system:masters"))
      throw forbidden(write, `use of ${CLIENT_SIGNER} signer with system:masters group is not allowed`);
  },
};
