const LABEL = "[a-z0-9]([-a-z0-9]*[a-z0-9])?";
const SUBDOMAIN = `${LABEL}(\\.${LABEL})*`;
const NAME = "([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9]";
const EDGES = "must start and end with an alphanumeric character";

/** Gives Kubernetes' reasons for refusing a name; none if it is good. */
export type NameRule = (name: string) => string[];

function rule(maxLength: number, pattern: string, description: string, ...examples: string[]): NameRule {
  let regexp: RegExp | undefined;
  return (name) => {
    regexp ??= new RegExp(`^(?:${pattern})$`);
    const reasons = name.length > maxLength ? [`must be no more than ${maxLength} characters`] : [];
    if (regexp.test(name)) return reasons;
    const shown = examples.map((example) => `'${example}', `).join(" or ");
    return [...reasons, `${description} (e.g. ${shown}regex used for validation is '${pattern}')`];
  };
}

const anyLabel = rule(
  63,
  LABEL,
  `a lowercase RFC 1123 label must consist of lower case alphanumeric characters or '-', and ${EDGES}`,
  "my-name",
  "123-abc",
);

export const dns1123Subdomain = rule(
  253,
  SUBDOMAIN,
  `a lowercase RFC 1123 subdomain must consist of lower case alphanumeric characters, '-' or '.', and ${EDGES}`,
  "example.com",
);

export const dns1123Label: NameRule = (name) => {
  const reasons = anyLabel(name);
  const onlyDotsOffend = name.includes(".") && dns1123Subdomain(name).length === 0;
  return onlyDotsOffend ? [...reasons.slice(0, -1), "must not contain dots"] : reasons;
};

export const dns1035Label = rule(
  63,
  "[a-z]([-a-z0-9]*[a-z0-9])?",
  "a DNS-1035 label must consist of lower case alphanumeric characters or '-', start with an alphabetic character, and end with an alphanumeric character",
  "my-name",
  "abc-123",
);

export const labelValue = rule(
  63,
  `(${NAME})?`,
  `a valid label must be an empty string or consist of alphanumeric characters, '-', '_' or '.', and ${EDGES}`,
  "MyValue",
  "my_value",
  "12345",
);

const namePart = rule(
  63,
  NAME,
  `must consist of alphanumeric characters, '-', '_' or '.', and ${EDGES}`,
  "MyName",
  "my.name",
  "123-abc",
);

export const qualifiedName: NameRule = (text) => {
  const [name = "", prefix, extra] = text.split("/").reverse();
  if (extra !== undefined) {
    return [
      `a qualified name ${namePart("")[0]} with an optional DNS subdomain prefix and '/' (e.g. 'example.com/MyName')`,
    ];
  }
  const ofPrefix = prefix === undefined ? [] : prefix === "" ? ["must be non-empty"] : dns1123Subdomain(prefix);
  const ofName = [...(name === "" ? ["must be non-empty"] : []), ...namePart(name)];
  return [...ofPrefix.map((reason) => `prefix part ${reason}`), ...ofName.map((reason) => `name part ${reason}`)];
};
