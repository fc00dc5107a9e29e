import type { KubeObject } from "@hookrig/manifests";
import { WIPED, whyNoRoom } from "../../api/create";
import { decode, decodeMutated, writerOf } from "../../api/decode";
import type { Answer, ResourceRequest } from "../../api/request";
import type { Attempt } from "../../api/write";
import { edited } from "../../fields/field";
import { asJson, asObject, withMetadata } from "../../json";
import { trackUpdate } from "../../managed-fields/index";
import type { Server } from "../../server";
import { tokenRequest } from "../tokens/issue";
import { accessReview } from "./access";
import { selfSubjectReview, tokenReview } from "./identity";
import type { Review } from "./review";
import { rulesReview } from "./rules";

const TOKEN_REQUEST = { apiVersion: "authentication.k8s.io/v1", kind: "TokenRequest" };

function reviewOf(kind: string): Review {
  if (kind === "TokenRequest") return tokenRequest;
  if (kind === "TokenReview") return tokenReview;
  if (kind === "SelfSubjectReview") return selfSubjectReview;
  return kind === "SelfSubjectRulesReview" ? rulesReview : accessReview;
}

/** A review, or a request for a token. It passes through admission as any create does. */
export function beginReview(server: Server, request: ResourceRequest): Attempt<Answer> {
  const isToken = request.subresource === "token";
  const type = isToken ? TOKEN_REQUEST : request.resource;
  const { defaults, check, complete, answer } = reviewOf(type.kind);
  const withDefaults = (object: KubeObject) => (defaults ? edited(object, defaults) : object);
  const decoded = withDefaults(decode(request, type, request.body, "body"));
  const refusal = isToken && whyNoRoom(server, request, withMetadata(decoded, { name: request.name }));
  if (refusal) throw refusal;
  const sent = asJson(isToken ? decoded : withMetadata(decoded, WIPED));
  const written = asObject(trackUpdate(undefined, sent, writerOf(server, request, type)));
  return {
    operation: "CREATE",
    shown: () => ({ object: written }),
    prepare(mutated) {
      const given = mutated ? withDefaults(decodeMutated(request, type, mutated)) : written;
      check?.(given, server, request);
      const object = complete?.(given, server, request) ?? given;
      return { shown: () => ({ object }), commit: () => ({ code: 201, body: answer(object, server, request) }) };
    },
    isStale: () => false,
  };
}
