exports.loadHttp = () => require("node:http");
