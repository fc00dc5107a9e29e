export const POLICIES = "ValidatingAdmissionPolicy.admissionregistration.k8s.io";
export const POLICY_BINDINGS = "ValidatingAdmissionPolicyBinding.admissionregistration.k8s.io";
