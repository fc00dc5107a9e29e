import { expect, test } from "vitest";
import { configMap } from "../fixtures/objects";
import { FakeCluster } from "../index";
import { backdoor } from "../internal";
import { binding, clusterRole, rule } from "./fixtures/roles";
import { about } from "./question";

function listenedTo(identity?) {
  const cluster = new FakeCluster();
  const heard = [];
  const actor = backdoor(cluster).as(identity, (question, purpose) => {
    const { verb, resource, subresource, namespace, name, path } = question;
    heard.push([purpose, verb, path ?? [resource, subresource, namespace, name].join("/")].join(" "));
  });
  return { cluster, actor, heard };
}

test("an administrator is heard by every way in, apart from the test, and the log does not name it", async (context) => {
  const { cluster, actor, heard } = listenedTo();
  const { url, kubeconfig, close } = await actor.listen({ namespace: "ops" });
  context.onTestFinished(close);
  actor.write.create(configMap("a"));
  await actor.client.apply(configMap("b"), { fieldManager: "m" });
  await cluster.client.create(configMap("c"));
  await (await fetch(`${url}/version`)).text();
  const end = actor.lendClient();
  await cluster.client.list({ kind: "Node" });
  end();
  await cluster.client.list({ kind: "Pod" });
  expect(heard).toEqual([
    "needed create configmaps//default/",
    "needed patch configmaps//default/b",
    "needed create configmaps//default/b",
    "needed get /version",
    "needed list nodes///",
  ]);
  expect(kubeconfig).toContain('namespace: "ops"');
  expect(cluster.requests().filter((entry) => "user" in entry)).toEqual([]);
});

test("the writer of a role or a binding is heard to hold its rules, or to need escalate or bind", () => {
  const { actor, heard } = listenedTo();
  const questionsOf = (object) => {
    actor.write.create(object);
    return heard.splice(0).slice(1);
  };
  expect(questionsOf(clusterRole("r", [rule("get", "pods/log", { resourceNames: ["a"] })]))).toEqual([
    "optional escalate clusterroles///",
    "held get pods/log//a",
  ]);
  expect(questionsOf(binding("r", { name: "x" }, "default"))).toEqual([
    "optional bind clusterroles//default/r",
    "held get pods/log/default/a",
  ]);
  expect(questionsOf(binding("later", { name: "x" }))).toEqual(["needed bind clusterroles///later"]);
  const aggregationRule = { clusterRoleSelectors: [{ matchLabels: { a: "b" } }] };
  expect(questionsOf(clusterRole("all", [], { aggregationRule }))).toEqual(["needed escalate clusterroles///"]);
});

test("a read is authorized with no request, and is heard although it is refused", () => {
  const { cluster, actor, heard } = listenedTo({ user: "jane" });
  cluster.seed([binding("view", { name: "jane" }, "default")]);
  const pods = actor.resolve("v1", "Pod");
  actor.authorizeRead("list", pods, { namespace: "default" });
  expect(() => actor.authorizeRead("watch", pods, { name: "a" })).toThrow(
    'pods "a" is forbidden: User "jane" cannot watch resource "pods" in API group "" at the cluster scope',
  );
  expect(heard).toEqual(["needed list pods//default/", "needed watch pods///a"]);
  expect(cluster.requests()).toEqual([]);
});

test("only the default roles say what everyone is given", () => {
  const { cluster, actor } = listenedTo();
  cluster.seed([binding("cluster-admin", { kind: "Group", name: "system:authenticated" })]);
  const questions = [
    { verb: "get", path: "/apis/apps/v1" },
    about("create", "authorization.k8s.io", "selfsubjectaccessreviews"),
    { verb: "get", path: "/metrics" },
    about("get", "", "pods"),
  ];
  expect(questions.map((question) => actor.isGivenToEveryone(question))).toEqual([true, true, false, false]);
});
