import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { checkDriverName } from "../shared/field-checks/domains";
import { checkNodeSelector } from "../shared/field-checks/selectors";
import { dropFeature, usesFeature } from "../shared/gates";
import { invalidInside } from "../shared/inner-form";
import type { Strategy } from "../strategy";
import { checkSet } from "./lists";
import { checkAttributeName, checkPoolName } from "./names";

const ofDevices = (...keys: string[]) => keys.map((key) => `spec.devices.*.${key}`);

const gatedFeatures = () => [
  ofDevices("taints"),
  [
    "spec.sharedCounters",
    "spec.perDeviceNodeSelection",
    ...ofDevices("consumesCounters", "nodeName", "nodeSelector", "allNodes"),
  ],
  ofDevices("bindingConditions", "bindingFailureConditions", "bindsToNode"),
  ofDevices("allowMultipleAllocations", "capacity.*.requestPolicy"),
];

const PLACES = ["nodeName", "nodeSelector", "allNodes", "perDeviceNodeSelection"];
const LONGEST_SHOWN_KEY = 96;

function checkPool(pool: Field): void {
  checkPoolName(pool.at("name"));
  const { number: count = 0 } = pool.at("resourceSliceCount");
  if (count <= 0) pool.at("resourceSliceCount").invalid("must be greater than zero", count);
  if ((pool.at("generation").number ?? 0) < 0) pool.at("generation").invalid("must be greater than or equal to zero");
}

function checkNodes(spec: Field): void {
  const [name, terms] = [spec.at("nodeName"), spec.at("nodeSelector.nodeSelectorTerms")];
  if (name.value === "") name.invalid("must be either unset or set to a non-empty string");
  name.follows(subdomainProblems);
  checkNodeSelector(spec.at("nodeSelector"));
  if (spec.at("nodeSelector").exists && terms.each().length !== 1)
    invalidInside(terms, "core.NodeSelectorTerm", "must have exactly one node selector term");
  for (const flag of [spec.at("allNodes"), spec.at("perDeviceNodeSelection")])
    if (flag.value === false) flag.invalid("must be either unset or set to true");
  const listed = (keys: string[]) => keys.map((key) => `\`${key}\``).join(", ");
  const chosen = PLACES.filter((key) => spec.at(key).value);
  const rule = `exactly one of ${listed(PLACES)} is required`;
  if (chosen.length === 0) spec.missing(rule);
  if (chosen.length > 1) spec.invalid(`${rule}, but multiple fields are set`, `{${listed(chosen)}}`);
}

function checkDevice(device: Field): void {
  device.at("name").mustFollow(dnsLabelProblems);
  const [attributes, capacity] = [device.at("attributes"), device.at("capacity")];
  const total = attributes.keys.length + capacity.keys.length;
  if (total > 32) device.invalid("the total number of attributes and capacities must not exceed 32", total);
  for (const map of [attributes, capacity]) {
    for (const name of map.keys) {
      const shown = name.length > LONGEST_SHOWN_KEY ? `${name.slice(0, 47)}...${name.slice(-46)}` : name;
      const entry = map.key(name).as(`${map.path}[${shown}]`);
      checkAttributeName(entry, name);
      if (map === attributes) checkAttribute(entry);
    }
  }
}

function checkAttribute(attribute: Field): void {
  const version = attribute.at("version");
  attribute.at("string").atMostBytes(64);
  if (version.isSet && !isSemver(version.text))
    version.invalid("must be a string compatible with semver.org spec 2.0.0");
  version.atMostBytes(64);
  const values = ["int", "bool", "string", "version"].filter((key) => attribute.at(key).isSet);
  if (values.length === 0) attribute.missing("exactly one value must be specified");
  if (values.length > 1) invalidInside(attribute, "resource.DeviceAttribute", "exactly one value must be specified");
}

function isSemver(text: string): boolean {
  const [, release, prerelease, build] = /^(\d+\.\d+\.\d+)(?:-([^+]*))?(?:\+(.*))?$/.exec(text) ?? [];
  const partsOf = (dotted: string | undefined) => dotted?.split(".") ?? [];
  const ordered = [...partsOf(release), ...partsOf(prerelease)];
  return (
    release !== undefined &&
    !ordered.some((part) => /^0\d+$/.test(part)) &&
    [...ordered, ...partsOf(build)].every((part) => /^[\dA-Za-z-]+$/.test(part))
  );
}

export const resourceSlice: Strategy = {
  dropGated(draft, old) {
    for (const paths of gatedFeatures()) dropFeature(draft, old, ...paths);
  },
  // Here the server counts the generation before it drops anything.
  countsAsChange: (sent, old) => gatedFeatures().some((paths) => usesFeature(sent, paths) && !usesFeature(old, paths)),
  validate(object, _, old) {
    const spec = object.at("spec");
    checkDriverName(spec.at("driver"));
    checkPool(spec.at("pool"));
    if (old) object.immutable(old, "spec.pool.name", "spec.driver", "spec.nodeName");
    checkNodes(spec);
    checkSet(spec.at("devices"), 128, checkDevice, "name");
  },
};
