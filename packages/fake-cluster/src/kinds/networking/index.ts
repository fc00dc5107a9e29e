import { ingress } from "./ingress";
import { ingressClass } from "./ingress-class";
import { networkPolicy } from "./network-policy";

export const networkingKinds = {
  Ingress: ingress,
  IngressClass: ingressClass,
  NetworkPolicy: networkPolicy,
};
