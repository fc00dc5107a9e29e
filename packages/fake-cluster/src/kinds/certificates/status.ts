import { quote } from "@hookrig/manifests/internal";
import type { Field } from "../../fields/field";
import type { ClusterView } from "../cluster-view";
import { checkDistinct } from "../shared/field-checks/basic";
import { isCertificate, pemBlocks } from "../shared/pem";

/** Only `/approval` writes these. */
const VERDICTS = ["Approved", "Denied"];
/** These can only be true, and never go. */
const FINAL = [...VERDICTS, "Failed"];

const ofType = (object: Field, type: string) =>
  object.each("status.conditions").filter((condition) => condition.at("type").text === type);

export function stampConditions(draft: Field, known: Field, cluster: ClusterView): void {
  const now = cluster.timestamp();
  for (const condition of draft.each("status.conditions")) {
    const since = known
      .each()
      .filter((before) => ["type", "status"].every((key) => before.at(key).sameAs(condition.at(key))))
      .map((before) => before.at("lastTransitionTime").text)
      .find(Boolean);
    condition.fill({ lastUpdateTime: now, lastTransitionTime: since ?? now });
  }
}

/** A change to a verdict through `/status` is undone in silence. To add or remove one is refused later. */
export function keepVerdicts(draft: Field, old: Field): void {
  for (const type of VERDICTS) {
    const [given, kept] = [ofType(draft, type), ofType(old, type)];
    if (given.length !== kept.length) continue;
    for (const [index, condition] of given.entries()) {
      for (const key of [...condition.keys, ...(kept[index]?.keys ?? [])])
        condition.set(key, kept[index]?.at(key).value);
    }
  }
}

function checkConditionList(conditions: Field): void {
  const seen = new Set<string>();
  for (const condition of conditions.each()) {
    const [type, status] = [condition.at("type"), condition.at("status")];
    type.required();
    if (status.required()) status.oneOf(...(FINAL.includes(type.text) ? ["True"] : ["False", "True", "Unknown"]));
    if (VERDICTS.includes(type.text) && VERDICTS.some((other) => other !== type.text && seen.has(other)))
      conditions.invalid("Approved and Denied conditions are mutually exclusive", type.text);
    checkDistinct(type, seen);
  }
}

function certificateProblem(base64: string): string | undefined {
  const blocks = pemBlocks(base64);
  for (const { label, hasHeaders, bytes } of blocks) {
    if (label !== "CERTIFICATE") return `only CERTIFICATE PEM blocks are allowed, found ${quote(label)}`;
    if (hasHeaders) return "no PEM block headers are permitted";
    if (bytes.length === 0) return "found CERTIFICATE PEM block containing 0 certificates";
    if (!isCertificate(bytes)) return "x509: malformed certificate";
  }
  return blocks.length === 0 ? "must contain at least one CERTIFICATE PEM block" : undefined;
}

export function checkRequestStatus(object: Field, old: Field, endpoint: "status" | "approval"): void {
  const [conditions, certificate] = [object.at("status.conditions"), object.at("status.certificate")];
  checkConditionList(conditions);
  const isNew = !certificate.sameAs(old.at("status.certificate"));
  const problem = isNew && certificate.exists && certificateProblem(certificate.text);
  if (problem) certificate.invalid(problem, "<certificate data>");
  const growth = (type: string) => ofType(object, type).length - ofType(old, type).length;
  for (const type of FINAL)
    if (growth(type) < 0) conditions.forbidden(`updates may not remove a condition of type "${type}"`);
  for (const type of endpoint === "status" ? VERDICTS : [])
    if (growth(type) > 0) conditions.forbidden(`updates may not add a condition of type "${type}"`);
  if (isNew && old.at("status.certificate").exists)
    certificate.forbidden("updates may not modify existing certificate content");
}
