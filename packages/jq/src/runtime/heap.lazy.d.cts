export function heapStatistics(): import("node:v8").HeapInfo;
