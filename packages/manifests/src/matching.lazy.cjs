// JSONPath and regular expressions share this file, since each such file adds to the time of an import.
exports.loadJsonPath = () => require("jsonpath-plus");
exports.loadJsep = () => ({
  jsep: require("jsep"),
  plugins: [require("@jsep-plugin/regex"), require("@jsep-plugin/assignment")],
});
exports.loadRe2 = () => require("re2js");
exports.loadVm = () => require("node:vm");
