exports.loadMessages = () => require("./protobuf.json");
