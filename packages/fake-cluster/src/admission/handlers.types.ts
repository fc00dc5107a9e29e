// Checked by the compiler alone, and imported by nothing.
import type { AdmissionReview, ConversionReview, FakeCluster, WebhookHandler, WebhookService } from "../index";

declare const cluster: FakeCluster;
declare const service: WebhookService;

cluster.webhook(service, (r) => ({ ...r, response: { uid: r.request.uid, allowed: true } }));
cluster.webhook(service, async (r: AdmissionReview, path) => ({
  ...r,
  response: { uid: r.request.uid, allowed: r.request.object?.metadata.name === path, status: { message: "no" } },
}));
cluster.webhook(service, (r: ConversionReview) => ({
  ...r,
  response: {
    uid: r.request.uid,
    result: { status: "Success" },
    convertedObjects: r.request.objects.map((one) => ({ ...one, apiVersion: r.request.desiredAPIVersion })),
  },
}));
const refuse: WebhookHandler<ConversionReview> = (r) => ({
  ...r,
  response: { uid: r.request.uid, result: { status: "Failure" } },
});
cluster.webhook(service, refuse);

// @ts-expect-error a response is not a review
cluster.webhook(service, () => ({ allowed: true }));
// @ts-expect-error the verdict is misspelt
cluster.webhook(service, (r) => ({ ...r, response: { uid: r.request.uid, alowed: true } }));
// @ts-expect-error there is no such operation
cluster.webhook(service, (r) => ({ ...r, response: { uid: r.request.uid, allowed: r.request.operation === "CREAT" } }));
// @ts-expect-error a conversion has no verdict
cluster.webhook(service, (r: ConversionReview) => ({ ...r, response: { uid: r.request.uid, allowed: true } }));
