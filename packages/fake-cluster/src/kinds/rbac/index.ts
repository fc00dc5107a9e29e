import { role } from "./role";
import { roleBinding } from "./role-binding";

export const rbacKinds = {
  ClusterRole: () => role,
  ClusterRoleBinding: () => roleBinding,
  Role: () => role,
  RoleBinding: () => roleBinding,
};
