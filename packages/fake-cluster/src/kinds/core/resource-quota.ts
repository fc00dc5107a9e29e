import type { Field } from "../../fields/field";
import { roundUpAmounts } from "../shared/field-checks/amounts";
import { textsOf } from "../shared/field-checks/basic";
import { checkResourceAmount, checkResourceName, isQuotaResource } from "../shared/field-checks/resource-names";
import { invalidInside } from "../shared/inner-form";
import type { Strategy } from "../strategy";

const OF_PODS = /^(pods|((requests|limits)\.)?(cpu|memory))$/;

/** Each scope, with the standard resources that it can limit. */
const SCOPES = new Map([
  ["BestEffort", /^pods$/],
  ["NotBestEffort", OF_PODS],
  ["Terminating", OF_PODS],
  ["NotTerminating", OF_PODS],
  ["CrossNamespacePodAffinity", OF_PODS],
  ["PriorityClass", OF_PODS],
  ["VolumeAttributesClass", /^(persistentvolumeclaims|requests\.storage)$/],
]);

const MISAPPLIED = "unsupported scope applied to resource";

function checkAmounts(amounts: Field): void {
  for (const name of amounts.keys) {
    const amount = amounts.key(name);
    checkResourceName(amount, name);
    if (!name.includes("/") && !isQuotaResource(name)) amount.invalid("must be a standard resource for quota", name);
    checkResourceAmount(amount, name);
  }
}

function beyondScope(spec: Field, scope: string): string[] {
  return spec.at("hard").keys.filter((name) => isQuotaResource(name) && SCOPES.get(scope)?.test(name) === false);
}

/** The server shows `spec.scopes`, wherever the conflict is. */
function checkConflicts(at: Field, scopes: string[], spec: Field): void {
  for (const scope of ["BestEffort", "Terminating"])
    if (scopes.includes(scope) && scopes.includes(`Not${scope}`))
      at.invalid("conflicting scopes", spec.at("scopes").value ?? null);
}

function checkScopes(spec: Field): void {
  const scopes = spec.at("scopes");
  for (const scope of textsOf(scopes)) {
    if (!SCOPES.has(scope)) scopes.invalid("unsupported scope");
    for (const _ of beyondScope(spec, scope)) scopes.invalid(MISAPPLIED);
  }
  checkConflicts(scopes, textsOf(scopes), spec);
}

function checkScopeSelector(spec: Field): void {
  const list = spec.at("scopeSelector.matchExpressions");
  // The server names no index.
  const expressions = list.each().map((expression) => expression.as(list.path));
  const selector = spec.at("scopeSelector").as(list.path);
  for (const expression of expressions) {
    const scope = expression.at("scopeName");
    if (!SCOPES.has(scope.text)) scope.invalid("unsupported scope");
    for (const _ of beyondScope(spec, scope.text)) invalidInside(selector, "core.ScopeSelector", MISAPPLIED);
    checkOperator(expression, SCOPES.has(scope.text) && !scope.text.endsWith("Class"));
  }
  checkConflicts(
    list,
    expressions.map((expression) => expression.at("scopeName").text),
    spec,
  );
}

function checkOperator(expression: Field, isFlag: boolean): void {
  const [operator, values] = [expression.at("operator"), expression.at("values")];
  if (isFlag && operator.text !== "Exists") {
    operator.invalid(
      "must be 'Exists' when scope is any of ResourceQuotaScopeTerminating, ResourceQuotaScopeNotTerminating, ResourceQuotaScopeBestEffort, ResourceQuotaScopeNotBestEffort or ResourceQuotaScopeCrossNamespacePodAffinity",
    );
  }
  if (/^(In|NotIn)$/.test(operator.text))
    values.required("must be at least one value when `operator` is 'In' or 'NotIn' for scope selector");
  else if (!/^(Exists|DoesNotExist)$/.test(operator.text)) operator.invalid("not a valid selector operator");
  else if (!values.isEmpty)
    values.invalid("must be no value when `operator` is 'Exist' or 'DoesNotExist' for scope selector");
}

export const resourceQuota: Strategy = {
  defaults(draft) {
    for (const path of ["spec.hard", "status.hard", "status.used"]) roundUpAmounts(draft.at(path));
  },
  validate(object) {
    checkAmounts(object.at("spec.hard"));
    checkScopes(object.at("spec"));
    checkScopeSelector(object.at("spec"));
  },
  validateUpdate(object, old) {
    const setOf = (quota: Field) => JSON.stringify([...new Set(textsOf(quota.at("spec.scopes")))].sort());
    const scopes = object.at("spec.scopes");
    if (setOf(object) !== setOf(old)) scopes.invalid("field is immutable", scopes.value ?? null);
  },
  validateStatus(object) {
    checkAmounts(object.at("status.hard"));
    checkAmounts(object.at("status.used"));
  },
};
