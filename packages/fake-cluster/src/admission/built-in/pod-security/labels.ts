import type { Field } from "../../../fields/field";
import { SECURITY_LABEL } from "../../plugin-concerns";

/** From the laxest to the strictest. */
export const LEVELS = ["privileged", "baseline", "restricted"];

/** A level of the Pod Security Standards, as one release defined it. */
export interface Standard {
  level: string;
  /** `latest`, or such as `v1.30`. */
  version: string;
}

export const titleOf = ({ level, version }: Standard) => `"${level}:${version}"`;

export const minorOf = ({ version }: Standard) =>
  version === "latest" ? Number.POSITIVE_INFINITY : Number(version.slice("v1.".length));

/** What a Namespace asks for. Its malformed labels are reported on it. */
export function standardsOf(namespace: Field): { enforce: Standard; warn: Standard } {
  const label = (name: string) => namespace.at("metadata.labels").key(SECURITY_LABEL + name);
  const read = (mode: string, ifMalformed: string): Standard => {
    const [level, version] = [label(mode), label(`${mode}-version`)];
    const [isLevel, isVersion] = [LEVELS.includes(level.text), /^(latest|v1\.(0|[1-9]\d{0,17}))$/.test(version.text)];
    if (level.isSet && !isLevel) level.invalid(`must be one of ${LEVELS.join(", ")}`);
    if (version.isSet && !isVersion) version.invalid('must be "latest" or "v1.x"');
    return {
      level: isLevel ? level.text : level.isSet ? ifMalformed : "privileged",
      version: isVersion ? version.text : "latest",
    };
  };
  const enforce = read("enforce", "restricted");
  // There is no audit log, but its labels have to be right.
  read("audit", "privileged");
  const warn = read("warn", "privileged");
  if (label("warn").isSet || !LEVELS.includes(label("enforce").text)) return { enforce, warn };
  return { enforce, warn: { ...enforce, ...(label("warn-version").isSet && { version: warn.version }) } };
}
