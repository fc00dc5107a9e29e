import { type AccessQuestion, authorizerValues, fromUnstructured } from "@hookrig/cel/internal";
import type { JsonObject } from "@hookrig/manifests";
import { authorize } from "../../../auth/index";
import type { Question } from "../../../auth/question";
import { serviceAccountUsername, type UserInfo } from "../../../auth/user";
import { Field } from "../../../fields/field";
import type { Server } from "../../../server";
import type { Inputs } from "./evaluate";

/** From the `request` of a review, which in CEL has neither its objects nor a uid. */
export function requestInputs(request: JsonObject): Inputs {
  return {
    object: fromUnstructured(request.object ?? null),
    oldObject: fromUnstructured(request.oldObject ?? null),
    request: fromUnstructured({ ...request, uid: "", object: null, oldObject: null }),
  };
}

/** Here a ServiceAccount is not in `system:authenticated`. */
function accountUser({ namespace, name }: { namespace: string; name: string }): UserInfo {
  const groups = ["system:serviceaccounts", `system:serviceaccounts:${namespace}`];
  return { username: serviceAccountUsername(namespace, name), groups };
}

/** The selectors are left out, since RBAC never reads them. */
function questionOf(asked: AccessQuestion, verb: string): Question {
  const { path, group = "", resource = "", subresource = "", namespace = "", name = "" } = asked;
  return path === undefined ? { verb, group, resource, subresource, namespace, name } : { verb, path };
}

export function authorizerInputs(server: Server, request: JsonObject): Inputs {
  const text = (path: string) => Field.of(request).at(path).text;
  const user: UserInfo = {
    username: text("userInfo.username"),
    groups: Field.of(request)
      .each("userInfo.groups")
      .map((group) => group.text),
  };
  const [authorizer, requestResource] = authorizerValues(
    (asked, verb) =>
      authorize(server, asked.serviceAccount ? accountUser(asked.serviceAccount) : user, questionOf(asked, verb)),
    {
      group: text("requestResource.group"),
      resource: text("requestResource.resource"),
      subresource: text("requestSubResource"),
      namespace: text("namespace"),
      name: text("name"),
    },
  );
  return { authorizer, "authorizer.requestResource": requestResource };
}
