import { badRequest } from "./api-error";

export interface FieldRequirement {
  field: string;
  value: string;
  /** False for `!=`. */
  equal: boolean;
}

/** Reads a selector such as `spec.nodeName=a,status.phase!=Failed`. A malformed one is a BadRequest. */
export function parseFieldSelector(text: string): FieldRequirement[] {
  return splitTerms(text).map((term) => {
    const sign = /!=|==|=/.exec(term);
    if (!sign) throw badRequest(`invalid selector: '${text}'; can't understand '${term}'`);
    const value = unescapeValue(term.slice(sign.index + sign[0].length));
    return { field: term.slice(0, sign.index), value, equal: sign[0] !== "!=" };
  });
}

function splitTerms(text: string): string[] {
  const terms: string[] = [];
  let start = 0;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === "\\") i++;
    else if (text[i] === ",") {
      terms.push(text.slice(start, i));
      start = i + 1;
    }
  }
  return [...terms, text.slice(start)].filter((term) => term !== "");
}

function unescapeValue(value: string): string {
  return value.replace(/\\.?|=/gs, (found) => {
    if (found === "=") throw badRequest("invalid field selector: unescaped character in value: 61");
    if (!/^\\[\\,=]$/.test(found)) throw badRequest(`invalid field selector: invalid escape sequence: ${found}`);
    return found.slice(1);
  });
}
