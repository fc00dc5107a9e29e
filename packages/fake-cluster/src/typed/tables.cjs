exports.loadTypes = () => require("./types.json");
exports.loadGoFields = () => require("./go-fields.json");
