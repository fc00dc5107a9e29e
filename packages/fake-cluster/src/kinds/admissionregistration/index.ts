import { admissionPolicy } from "./validating-admission-policy";
import { admissionPolicyBinding } from "./validating-admission-policy-binding";
import { webhookConfiguration } from "./webhook-configuration";

export const admissionregistrationKinds = {
  MutatingWebhookConfiguration: () => webhookConfiguration,
  ValidatingAdmissionPolicy: () => admissionPolicy,
  ValidatingAdmissionPolicyBinding: () => admissionPolicyBinding,
  ValidatingWebhookConfiguration: () => webhookConfiguration,
};
