import {
  dnsLabelProblems,
  labelValueProblems,
  qualifiedNameProblems,
  subdomainProblems,
} from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { requireThat } from "../shared/field-checks/basic";
import { checkDeviceConfig, checkDeviceSelectors } from "./device-settings";
import { checkList, checkSet, MOST_ITEMS } from "./lists";
import { checkAttributeName } from "./names";

// The `devices` of a claim, and of a template for claims.

export function defaultDevices(devices: Field): void {
  for (const choice of [...devices.all("requests.*.exactly"), ...devices.all("requests.*.firstAvailable.*")]) {
    if (choice.fill({ allocationMode: "ExactCount" }).at("allocationMode").text === "ExactCount")
      choice.fill({ count: 1 });
    for (const toleration of choice.each("tolerations")) toleration.fill({ operator: "Equal" });
  }
}

/** The server means to drop a constraint's `distinctAttribute` with these, but keeps it. */
export const capacityPaths = (devices: string) => [
  `${devices}.requests.*.exactly.capacity`,
  `${devices}.requests.*.firstAvailable.*.capacity`,
];

/** The first request for admin access, under the one path that the server has for claims and templates. */
export function adminAccessFlag(devices: Field): Field | undefined {
  const index = devices.all("requests.*.exactly.adminAccess").findIndex(({ isTrue }) => isTrue);
  return index < 0 ? undefined : devices.as(`spec.devices.requests[${index}].adminAccess`);
}

export function checkDevices(devices: Field): void {
  checkSet(devices.at("requests"), MOST_ITEMS, checkRequest, "name");
  checkList(devices.at("constraints"), MOST_ITEMS, (constraint) => {
    checkRequestNames(constraint.at("requests"), devices);
    const attribute = [constraint.at("matchAttribute"), constraint.at("distinctAttribute")].find(({ isSet }) => isSet);
    if (!attribute) return constraint.at("matchAttribute").missing();
    checkAttributeName(attribute, attribute.text);
    if (attribute.exists && !attribute.text.includes("/")) attribute.invalid("must include a domain");
  });
  checkList(devices.at("config"), MOST_ITEMS, (config) => {
    checkRequestNames(config.at("requests"), devices);
    checkDeviceConfig(config);
  });
}

function checkRequest(request: Field): void {
  const [exactly, alternatives] = [request.at("exactly"), request.at("firstAvailable")];
  request.at("name").mustFollow(dnsLabelProblems);
  const checkAlternative = (alternative: Field) => {
    alternative.at("name").mustFollow(dnsLabelProblems);
    checkChoice(alternative);
  };
  checkSet(alternatives, 8, checkAlternative, "name");
  if (exactly.exists) checkChoice(exactly);
  const rule = "exactly one of `exactly` or `firstAvailable` is required";
  if (!exactly.exists && alternatives.isEmpty) request.missing(rule);
  if (exactly.exists && !alternatives.isEmpty) request.invalid(`${rule}, but multiple fields are set`, null);
}

function checkChoice(choice: Field): void {
  const [mode, count] = [choice.at("allocationMode"), choice.at("count")];
  requireThat(choice.at("deviceClassName"), subdomainProblems);
  checkDeviceSelectors(choice.at("selectors"));
  mode.oneOf("All", "ExactCount");
  if (mode.text === "All" && count.number) count.invalid("must not be specified when allocationMode is 'All'");
  if (mode.text === "ExactCount") count.positive("must be greater than zero");
  for (const toleration of choice.each("tolerations")) {
    const [operator, value] = [toleration.at("operator"), toleration.at("value")];
    toleration.at("key").follows(qualifiedNameProblems);
    operator.oneOf("Equal", "Exists");
    if (operator.text === "Equal") value.follows(labelValueProblems);
    if (operator.text === "Exists" && value.exists) value.invalid("must be empty for operator `Exists`");
    toleration.at("effect").oneOf("NoExecute", "NoSchedule");
  }
}

export function checkRequestNames(names: Field, devices: Field): void {
  checkSet(names, MOST_ITEMS, (name) => checkRequestName(name, devices));
}

export function checkRequestName(name: Field, devices: Field): void {
  const parts = name.text.split("/");
  if (parts.length <= 2) for (const part of parts) name.holding(part).mustFollow(dnsLabelProblems);
  const request = devices.each("requests").findLast((one) => one.at("name").text === parts[0]);
  const alternatives = request?.all("firstAvailable.*.name").map(({ text }) => text) ?? [];
  if (!request || parts.length > 2 || (parts[1] !== undefined && !alternatives.includes(parts[1])))
    name.invalid(
      "must be the name of a request in the claim or the name of a request and a subrequest separated by '/'",
    );
}
