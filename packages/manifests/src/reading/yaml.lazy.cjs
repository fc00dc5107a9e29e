exports.loadYaml = () => require("yaml");
