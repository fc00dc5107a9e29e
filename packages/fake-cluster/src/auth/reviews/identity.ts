import { badRequest } from "@hookrig/kube-client/internal";
import { Field } from "../../fields/field";
import { unlessEmpty } from "../../json";
import { textsAt } from "../rules";
import { bearerToken, looksIssued } from "../token-header";
import { judgeToken } from "../tokens/authenticate";
import { API_AUDIENCE } from "../tokens/jwt";
import { ANONYMOUS, userInfoOf, userNamed } from "../user";
import type { Review } from "./review";

export const selfSubjectReview: Review = {
  answer: ({ apiVersion, kind }, server, request) => ({
    kind,
    apiVersion,
    metadata: { creationTimestamp: server.timestamp() },
    status: { userInfo: userInfoOf(request) },
  }),
};

export const tokenReview: Review = {
  check(written) {
    if (!Field.of(written).at("spec.token").exists)
      throw badRequest("token is required for TokenReview in authentication");
  },

  answer(asked, server) {
    const spec = Field.of(asked).at("spec");
    // The server keeps what it does not overwrite of the status that it was sent.
    const { authenticated: _, ...sent } = { user: {}, ...(asked.status as { authenticated?: boolean } | undefined) };
    const withStatus = (status: object) => ({ ...asked, status: { ...sent, ...status } });
    const token = bearerToken(`Bearer ${spec.at("token").text}`);
    const wanted = unlessEmpty(textsAt(spec, "audiences")) ?? [API_AUDIENCE];
    if (token !== "" && !looksIssued(token)) return withStatus({ error: "invalid bearer token" });
    // A token that starts with a space reads as none.
    const verdict =
      token === "" ? { user: userNamed(ANONYMOUS), audiences: wanted } : judgeToken(server, token, wanted);
    if ("error" in verdict) return withStatus({ error: `[invalid bearer token, ${verdict.error}]` });
    return withStatus({ authenticated: true, user: userInfoOf(verdict), audiences: verdict.audiences });
  },
};
