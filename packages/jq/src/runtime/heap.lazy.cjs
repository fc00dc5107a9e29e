exports.heapStatistics = () => require("node:v8").getHeapStatistics();
