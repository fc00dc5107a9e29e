// All in one file, since each file adds to the cost of importing the package.
exports.loadYaml = () => require("yaml");
exports.loadFastJsonPatch = () => require("fast-json-patch");
exports.loadJsonPath = () => require("jsonpath-plus");
exports.loadJsep = () => ({
  jsep: require("jsep"),
  plugins: [require("@jsep-plugin/regex"), require("@jsep-plugin/assignment")],
});
exports.loadRe2 = () => require("re2js");
exports.loadVm = () => require("node:vm");
