import { certificateSigningRequest } from "./certificate-signing-request";

export const certificatesKinds = {
  CertificateSigningRequest: () => certificateSigningRequest,
};
