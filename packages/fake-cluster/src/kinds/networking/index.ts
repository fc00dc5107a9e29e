import { ingress } from "./ingress";
import { ingressClass } from "./ingress-class";
import { ipAddress } from "./ip-address";
import { networkPolicy } from "./network-policy";
import { serviceCidr } from "./service-cidr";

export const networkingKinds = {
  IPAddress: () => ipAddress,
  Ingress: () => ingress,
  IngressClass: () => ingressClass,
  NetworkPolicy: () => networkPolicy,
  ServiceCIDR: () => serviceCidr,
};
