import { once } from "@hookrig/manifests/internal";
import { createEnvironment, type Environment, type Extension } from "./environment";
import { authorization } from "./library/authorization";
import { conversions } from "./library/conversions";
import { formatting } from "./library/formatting";
import { lists } from "./library/lists";
import { moreLists } from "./library/more-lists";
import { type FormatRules, namedFormats } from "./library/named-formats";
import { network } from "./library/network";
import { operators } from "./library/operators";
import { optionals } from "./library/optionals";
import { quantities } from "./library/quantities";
import { semver } from "./library/semver";
import { standardStrings, strings } from "./library/strings";
import { time } from "./library/time";
import { urls } from "./library/urls";

const standard = () => [operators(), conversions(), standardStrings(), time()];

/** CEL with no extension, as addon-operator has it. */
export const plainEnvironment = once(() => createEnvironment(standard(), false));

/** CEL as Kubernetes 1.34 has it. The rules of its `format` library are the API server's. */
export function createKubernetesEnvironment(formats: FormatRules, extension?: Extension): Environment {
  const added = [strings, formatting, lists, optionals, urls, network, quantities, semver, namedFormats, authorization];
  if (extension === "lists") added.push(moreLists);
  return { ...createEnvironment([...standard(), ...added.map((library) => library(formats))], true), extension };
}
