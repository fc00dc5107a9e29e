exports.loadJsonPath = () => require("jsonpath-plus");
exports.loadRe2 = () => require("re2js");
exports.loadVm = () => require("node:vm");
